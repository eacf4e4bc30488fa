package apse.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Stands in for Open AIR's server, on the loopback address. Whatever it has not been given is a 404. */
public final class RoomSite implements AutoCloseable {
    private static final String ROOT = "/IRs/";

    /** The paths that were asked for, from the folder of all spaces. */
    public final List<String> requests = new CopyOnWriteArrayList<>();

    private final Map<String, HttpHandler> pages = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;

    public RoomSite() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath().replaceFirst("^" + ROOT, "");
            requests.add(path);
            try (exchange) {
                pages.getOrDefault(path, missing -> missing.sendResponseHeaders(404, -1))
                        .handle(exchange);
            }
        });
        server.start();
    }

    /** The bytes of a zip as Open AIR lays them out, made in {@code scratch}. */
    public static byte[] zip(Path scratch) throws IOException {
        Downloads.unpacked(scratch.resolve("unpacked"));
        return Files.readAllBytes(Downloads.zip(scratch.resolve("unpacked"), scratch.resolve("made.zip")));
    }

    public InetSocketAddress socket() {
        return server.getAddress();
    }

    public String address() {
        return "http://127.0.0.1:" + socket().getPort() + ROOT;
    }

    public void answer(String path, HttpHandler handler) {
        pages.put(path, handler);
    }

    public void serve(String path, String page) {
        serve(path, page.getBytes(UTF_8));
    }

    public void serve(String path, byte[] body) {
        serveHalting(path, body).countDown();
    }

    /** Sends the first half, and the rest once the result is counted down. */
    public CountDownLatch serveHalting(String path, byte[] body) {
        CountDownLatch goOn = new CountDownLatch(1);
        answer(path, exchange -> {
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body, 0, body.length / 2);
            exchange.getResponseBody().flush();
            await(goOn);
            exchange.getResponseBody().write(body, body.length / 2, body.length - body.length / 2);
        });
        return goOn;
    }

    public void neverAnswer(String path) {
        answer(path, exchange -> await(new CountDownLatch(1)));
    }

    private static void await(CountDownLatch latch) throws IOException {
        try {
            latch.await();
        } catch (InterruptedException closing) {
            throw new IOException(closing);
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }
}
