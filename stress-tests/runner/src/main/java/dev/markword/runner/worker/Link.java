package dev.markword.runner.worker;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.net.Socket;

/**
 * One end of the connection between the runner and a worker. It is a socket of its own, because the JVM and the tests
 * both write to the standard streams.
 */
public final class Link implements AutoCloseable {
    /** The environment variable that tells a worker the port, and the token that proves who is calling. */
    public static final String ADDRESS = "MARKWORD_LINK";

    private final Socket socket;
    private final ObjectOutputStream out;
    private final ObjectInputStream in;

    public Link(Socket socket) throws IOException {
        this.socket = socket;
        socket.setTcpNoDelay(true);
        out = new ObjectOutputStream(new BufferedOutputStream(socket.getOutputStream()));
        out.flush();
        in = new ObjectInputStream(new BufferedInputStream(socket.getInputStream()));
    }

    public synchronized void send(Serializable message) throws IOException {
        out.writeObject(message);
        out.reset();
        out.flush();
    }

    public <T> T receive(Class<T> type) throws IOException {
        try {
            return type.cast(in.readObject());
        } catch (ClassNotFoundException e) {
            throw new IOException("the two JVMs have different versions of markword", e);
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
