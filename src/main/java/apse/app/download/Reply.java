package apse.app.download;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** The body of a server's reply. The JDK's own stream waits for ever in a stall, and on Java 17 ignores an interrupt. */
final class Reply extends InputStream implements HttpResponse.BodySubscriber<Reply> {
    private static final int OK = 200;
    private static final int NOT_FOUND = 404;

    /** Some of the body; or with no bytes, its end, which a failure may have brought about. */
    private record Part(
            @Nullable List<ByteBuffer> bytes, @Nullable Throwable failure) {}

    private final String host;
    private final Duration patience;
    private final BlockingQueue<Part> parts = new LinkedBlockingQueue<>();
    private volatile Flow.@Nullable Subscription subscription;
    private volatile boolean closed;
    private Iterator<ByteBuffer> waiting = Collections.emptyIterator();
    private ByteBuffer current = ByteBuffer.allocate(0);
    private long statedBytes;
    private boolean ended;

    private Reply(String host, Duration patience) {
        this.host = host;
        this.patience = patience;
    }

    /** Gives up once nothing has come for as long as {@code patience}, now or later. */
    static Reply to(URI address, HttpClient client, Duration patience) throws DownloadException {
        Reply reply = new Reply(address.getHost(), patience);
        int status = reply.ask(HttpRequest.newBuilder(address).timeout(patience).build(), client);
        if (status != OK) {
            reply.close();
            String meaning = status == NOT_FOUND ? " does not have it" : " did not hand it out";
            throw new DownloadException.NotThere(reply.host + meaning + " (error " + status + ")");
        }
        return reply;
    }

    private int ask(HttpRequest request, HttpClient client) throws DownloadException {
        try {
            HttpResponse<Reply> response = client.send(request, headers -> this);
            statedBytes = response.headers().firstValueAsLong("Content-Length").orElse(0);
            return response.statusCode();
        } catch (ConnectException | HttpConnectTimeoutException failure) {
            throw new DownloadException(host + " cannot be reached; check your network connection", failure);
        } catch (HttpTimeoutException silence) {
            throw stall();
        } catch (SSLException failure) {
            throw new DownloadException(
                    "no secure connection to " + host + " could be made; check the computer's date, and any proxy",
                    failure);
        } catch (IOException | IllegalArgumentException failure) {
            throw subscription == null
                    ? new DownloadException(host + " gave no proper reply", failure)
                    : cutOff(failure);
        } catch (InterruptedException cancelled) {
            throw cancellation();
        }
    }

    /** The size that the server has announced, or 0. */
    long statedBytes() {
        return statedBytes;
    }

    @Override
    public int read() throws DownloadException {
        return fill() ? current.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int most) throws DownloadException {
        if (!fill()) {
            return -1;
        }
        int count = Math.min(most, current.remaining());
        current.get(into, offset, count);
        return count;
    }

    private boolean fill() throws DownloadException {
        while (!current.hasRemaining() && !ended) {
            if (waiting.hasNext()) {
                current = waiting.next();
            } else {
                awaitPart();
            }
        }
        return !ended;
    }

    private void awaitPart() throws DownloadException {
        try {
            Part part = parts.poll(patience.toMillis(), MILLISECONDS);
            if (part == null) {
                throw stall();
            } else if (part.failure() != null) {
                throw cutOff(part.failure());
            } else if (part.bytes() == null) {
                ended = true;
            } else {
                waiting = part.bytes().iterator();
                // One at a time, so that a slow disk holds the server back and no memory fills up.
                requireNonNull(subscription).request(1);
            }
        } catch (InterruptedException cancelled) {
            throw cancellation();
        }
    }

    private DownloadException stall() {
        return new DownloadException(host + " has sent nothing for " + patience.toSeconds() + " s");
    }

    private DownloadException cutOff(Throwable failure) {
        return new DownloadException("the connection to " + host + " broke off before the end", failure);
    }

    private CancellationException cancellation() {
        close();
        Thread.currentThread().interrupt();
        return new CancellationException();
    }

    @Override
    public void close() {
        closed = true;
        Optional.ofNullable(subscription).ifPresent(Flow.Subscription::cancel);
    }

    @Override
    public CompletionStage<Reply> getBody() {
        return CompletableFuture.completedStage(this);
    }

    @Override
    public void onSubscribe(Flow.Subscription granted) {
        subscription = granted;
        if (closed) {
            granted.cancel();
        } else {
            granted.request(1);
        }
    }

    @Override
    public void onNext(List<ByteBuffer> bytes) {
        parts.add(new Part(bytes, null));
    }

    @Override
    public void onError(Throwable failure) {
        parts.add(new Part(null, failure));
    }

    @Override
    public void onComplete() {
        parts.add(new Part(null, null));
    }
}
