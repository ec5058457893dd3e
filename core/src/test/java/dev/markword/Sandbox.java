package dev.markword;

/** Makes every {@link Trial} under a security manager that grants nothing. If there is none yet, it comes late. */
final class Sandbox {
    private Sandbox() {}

    @SuppressWarnings("removal")
    public static void main(String[] args) throws Exception {
        Actor.touch(new MarkWordLock());
        if (System.getSecurityManager() == null) {
            System.setSecurityManager(new SecurityManager());
        }
        Partner partner = new Partner(Thread::new);
        long barriers = 0;
        for (Operation operation : Operation.values()) {
            for (Footing footing : Footing.values()) {
                Trial trial = new Trial(footing, operation, partner);
                trial.attempt();
                trial.verify();
                if (!trial.returned) {
                    throw new AssertionError(trial);
                }
                barriers += trial.lock.lockClass().statistics().count(LockEvent.HEAVY_BARRIER);
            }
        }
        System.out.println("heavy barriers: " + (barriers == 0 ? "none" : "some"));
    }
}
