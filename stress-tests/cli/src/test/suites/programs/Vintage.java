import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class Vintage {
    @Test(expected = IllegalStateException.class)
    public void expects() {
        throw new IllegalStateException();
    }

    @Test
    public void failsInAThread() throws InterruptedException {
        Thread other = new Thread(() -> assertEquals(1, 2));
        other.start();
        other.join();
    }
}
