public class Mains {
    static int count;

    /** Passes only if each run has its own statics. */
    static class Joins {
        public static void main(String[] args) throws InterruptedException {
            Thread other = new Thread(() -> count++);
            other.start();
            other.join();
            assert count == 1;
        }
    }

    static class FailsAfterMain {
        public static void main(String[] args) {
            new Thread(() -> {
                        try {
                            Thread.sleep(100);
                        } catch (InterruptedException e) {
                            return;
                        }
                        assert count == 1 : "<too late>";
                    })
                    .start();
        }
    }
}
