import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.*;
import static org.mockito.Mockito.*;

import java.nio.file.*;
import java.util.concurrent.*;
import org.junit.jupiter.api.*;
import org.junit.jupiter.api.io.TempDir;

class WithLibraries {
    static final class Listener {
        void heard() {}
    }

    int last;

    @Test
    void goodMock() throws Exception {
        Listener listener = mock(Listener.class);
        CompletableFuture.runAsync(listener::heard).get(5, SECONDS);
        verify(listener).heard();
    }

    @Test
    void badVerificationThatDoesNotWait(@TempDir Path folder) throws Exception {
        Runnable listener = mock(Runnable.class);
        Thread thread = new Thread(listener);
        thread.start();
        Files.writeString(folder.resolve("log"), "started");
        verify(listener).run();
    }

    @Test
    void goodTrustedMailbox() throws Exception {
        library.Mailbox box = new library.Mailbox();
        new Thread(() -> box.put(1)).start();
        assertEquals(1, box.takeOr(1));
    }

    @Test
    void badRace() {
        new Thread(() -> last = 1).start();
        last = 1;
    }
}
