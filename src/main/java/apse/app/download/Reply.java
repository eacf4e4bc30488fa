package apse.app.download;

import apse.device.stream.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLException;

/**
 * The body of a server's reply. Of the JDK's two HTTP clients this uses the older, which reads into the caller's buffer:
 * {@code java.net.http} leaves three bytes of garbage for each byte over HTTPS. Its calls ignore an interrupt, so they
 * run on a thread of their own, which a cancelled download leaves behind until its time is up.
 */
final class Reply extends InputStream {
    private final HttpURLConnection connection;
    private final String host;
    private final ExecutorService network =
            Executors.newSingleThreadExecutor(work -> Threads.daemon("apse-network", work));
    private InputStream body = InputStream.nullInputStream();
    private long statedBytes;
    private long received;

    private Reply(HttpURLConnection connection) {
        this.connection = connection;
        host = connection.getURL().getHost();
    }

    static Reply to(URI address, RoomServer server) throws IOException {
        Reply reply = new Reply(server.request(address));
        try {
            reply.open();
            return reply;
        } catch (DownloadException.NotThere refused) {
            Optional<URI> secure = reply.redirectToHttps();
            reply.close();
            return to(secure.orElseThrow(() -> refused), server);
        } catch (DownloadException | RuntimeException failure) {
            reply.close();
            throw failure;
        }
    }

    /** The client follows only redirects that keep their protocol. */
    private Optional<URI> redirectToHttps() {
        try {
            return Optional.ofNullable(connection.getHeaderField("Location"))
                    .filter(place -> place.startsWith("https://") && !(connection instanceof HttpsURLConnection))
                    .map(URI::create);
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }

    private void open() throws DownloadException {
        try {
            await(() -> {
                connection.connect();
                return connection;
            });
        } catch (SSLException failure) {
            throw new DownloadException(
                    "no secure connection to " + host + " could be made; check the computer's date, and any proxy",
                    failure);
        } catch (IOException failure) {
            throw new DownloadException(
                    host + " cannot be reached; check your network connection, and any proxy", failure);
        }
        int status = receive(connection::getResponseCode);
        if (status < 0) {
            throw new DownloadException(host + " does not answer as a web server does");
        } else if (status != HttpURLConnection.HTTP_OK) {
            String meaning = status == HttpURLConnection.HTTP_NOT_FOUND ? " does not have it" : " did not hand it out";
            throw new DownloadException.NotThere(host + meaning + " (error " + status + ")");
        }
        statedBytes = Math.max(0, connection.getContentLengthLong());
        body = receive(connection::getInputStream);
    }

    /** The size that the server has announced, or 0. */
    long statedBytes() {
        return statedBytes;
    }

    @Override
    public int read() throws DownloadException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int most) throws DownloadException {
        int count = receive(() -> body.read(into, offset, most));
        received += Math.max(0, count);
        // Java 17 takes an early end for the real one.
        if (count < 0 && received < statedBytes) {
            throw new DownloadException(cutOff());
        }
        return count;
    }

    private <T> T receive(Callable<T> call) throws DownloadException {
        try {
            return await(call);
        } catch (SocketTimeoutException silence) {
            throw new DownloadException(
                    host + " has sent nothing for " + connection.getReadTimeout() / 1000 + " s", silence);
        } catch (IOException failure) {
            throw new DownloadException(cutOff(), failure);
        }
    }

    private String cutOff() {
        return "the connection to " + host + " broke off before the end";
    }

    private <T> T await(Callable<T> call) throws IOException {
        try {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            return network.submit(call).get();
        } catch (ExecutionException failed) {
            // The client meets some malformed replies with unchecked exceptions.
            throw failed.getCause() instanceof IOException failure ? failure : new IOException(failed.getCause());
        } catch (InterruptedException cancelled) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    @Override
    public void close() {
        if (!network.isShutdown()) {
            network.execute(connection::disconnect);
            network.shutdown();
        }
    }
}
