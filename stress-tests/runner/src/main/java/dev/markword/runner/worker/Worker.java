package dev.markword.runner.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.markword.explorer.Explorer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The main class of a fork: serves requests one after another until the runner goes away. */
public final class Worker {
    private static final long HEARTBEAT_MILLIS = 1000;

    private final Link link;

    private Worker(Link link) {
        this.link = link;
    }

    @SuppressWarnings("CatchAndPrintStackTrace") // the runner reports what a dying worker prints
    public static void main(String[] args) {
        InputStream lifeline = System.in;
        System.setIn(InputStream.nullInputStream());
        startDaemon("markword lifeline", () -> dieWithRunner(lifeline));
        try {
            new Worker(connect()).serve();
        } catch (Throwable e) {
            e.printStackTrace();
        } finally {
            die();
        }
    }

    private static Link connect() throws IOException {
        String[] address = System.getenv(Link.ADDRESS).split(" ", 2);
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(address[0]));
        socket.getOutputStream().write(address[1].getBytes(UTF_8));
        return new Link(socket);
    }

    private void serve() throws Exception {
        startDaemon("markword heartbeat", this::beat);
        while (true) {
            ForkRequest request = link.receive(ForkRequest.class);
            if (request instanceof ForkRequest.Sample sample) {
                send(Trial.run(sample));
            } else if (request instanceof ForkRequest.Repeat repeat) {
                send(Repetitions.run(repeat));
            } else if (request instanceof ForkRequest.Discover discover) {
                send(Inspection.discover(discover));
            } else if (request instanceof ForkRequest.Explore explore) {
                Reply reply = SearchSteps.take(explore);
                Explorer.shareRewrittenJdk(); // the runner may end this JVM as soon as it has the reply
                send(reply);
            } else if (request instanceof ForkRequest.Inspect inspect) {
                send(Inspection.run(inspect));
            } else if (request instanceof ForkRequest.Matrix matrix) {
                JcstressMatrix.run(matrix.millis(), matrix.cpus(), this::send);
                send(new Reply.Done());
            }
        }
    }

    private void beat() {
        while (true) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(HEARTBEAT_MILLIS));
            send(new Reply.Heartbeat());
        }
    }

    private void send(Reply reply) {
        try {
            link.send(reply);
        } catch (IOException runnerGone) {
            die();
        }
    }

    /** The runner never writes to this pipe, and the system closes it however the runner ends, SIGKILL included. */
    private static void dieWithRunner(InputStream lifeline) {
        try {
            lifeline.transferTo(OutputStream.nullOutputStream());
        } catch (IOException broken) {
            // A broken pipe says the same as a closed one.
        } finally {
            die();
        }
    }

    /** Halts, because a test's shutdown hook could hang. */
    private static void die() {
        try {
            ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }

    private static void startDaemon(String name, Runnable body) {
        Thread thread = new Thread(body, name);
        thread.setDaemon(true);
        thread.start();
    }
}
