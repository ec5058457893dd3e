package dev.markword.weaver;

import dev.markword.MarkWordLock;
import dev.markword.weaver.classes.ClassRecord;
import dev.markword.weaver.classes.ClassRegistry;
import dev.markword.weaver.classes.EngineGate;
import dev.markword.weaver.classes.Jdk;
import dev.markword.weaver.classes.Scope;
import dev.markword.weaver.rewrite.ClassWeaver;
import dev.markword.weaver.rewrite.FieldFilter;
import dev.markword.weaver.runtime.LockSite;
import dev.markword.weaver.runtime.Weaver;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.nio.charset.StandardCharsets;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/**
 * Hands the JVM's classes to {@link ClassWeaver}. It is registered as able to retransform, because the JVM calls such
 * transformers last: JaCoCo then sees the original bytes, whichever flag comes first.
 *
 * <p>The JVM ignores what a transformer throws and loads the class as it is, so nothing may be thrown from here.
 */
final class Transformer implements ClassFileTransformer, Weaver {
    /** No class file, so the JVM throws {@link ClassFormatError}. */
    private static final byte[] REFUSAL = "refused by markword-agent".getBytes(StandardCharsets.US_ASCII);

    private static final int NEWEST_CLASS_VERSION = Runtime.version().feature() + 44;

    /** The program may replace {@code System.err} with code that loads classes. */
    private static final PrintStream ERR = System.err;

    private final Scope scope;
    private final ClassWeaver weaver;
    private final Instrumentation instrumentation;
    private final ProtectionDomain agentDomain = Transformer.class.getProtectionDomain();
    private final ProtectionDomain engineDomain = MarkWordLock.class.getProtectionDomain();
    private final Set<String> jdkClassesThatDispatch = ConcurrentHashMap.newKeySet();
    private boolean readersAndWritersDispatch;

    Transformer(Scope scope, Instrumentation instrumentation) {
        this.scope = scope;
        this.weaver = new ClassWeaver(scope);
        this.instrumentation = instrumentation;
        jdkClassesThatDispatch.addAll(Jdk.LOCK_ANY_OBJECT);
    }

    static void requireKnownJdk() throws UsageException, IOException {
        try {
            new ClassReader(bytesOf(Object.class)).getClassName();
        } catch (IllegalArgumentException e) {
            throw new UsageException(
                    "the class files of JDK " + Runtime.version().feature()
                            + " are newer than this agent; use a later release of it, or an earlier JDK");
        }
    }

    /** The program's first class that locks may be loaded with no stack to spare. */
    void loadRewriter() {
        try {
            weaver.dispatchOnly(bytesOf(LockSite.class));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Classes that came before the agent, from another agent or an AOT cache, may lock woven objects too.
     *
     * @return the names of the included ones among them, for which it is too late
     */
    @SuppressWarnings("ReturnValueIgnored")
    List<String> start() throws UnmodifiableClassException {
        Collectors.toList(); // loaded later, it could be while the agent runs, and so unseen
        instrumentation.addTransformer(this, true);
        List<Class<?>> early = new ArrayList<>();
        List<String> missed = new ArrayList<>();
        for (Class<?> type : instrumentation.getAllLoadedClasses()) {
            String name = type.getName().replace('.', '/');
            boolean jdk = Jdk.owns(type.getModule());
            if ((jdk ? isRewrittenInJdk(name) : !isExempt(name, type.getProtectionDomain()))
                    && instrumentation.isModifiableClass(type)) {
                early.add(type);
                if (!jdk && scope.includes(name)) {
                    missed.add(type.getName());
                }
            }
        }
        retransform(early);
        return missed;
    }

    /** Each call stops the JVM, so they go together unless one of them fails. */
    private void retransform(List<Class<?>> types) throws UnmodifiableClassException {
        try {
            instrumentation.retransformClasses(types.toArray(new Class<?>[0]));
        } catch (LinkageError | InternalError e) {
            // The JVM links a class before it retransforms it. One that cannot be linked never runs.
            if (types.size() > 1) {
                retransform(types.subList(0, types.size() / 2));
                retransform(types.subList(types.size() / 2, types.size()));
            }
        }
    }

    @Override
    public byte @Nullable [] transform(
            Module module,
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] bytes) {
        boolean jdk = Jdk.owns(module);
        if (name != null && (jdk ? !isRewrittenInJdk(name) : isExempt(name, domain))) {
            return null;
        }
        try {
            try {
                return rewrite(jdk, loader, name, redefined != null, bytes);
            } catch (StackOverflowError e) {
                return CompletableFuture.supplyAsync(
                                () -> rewrite(jdk, loader, name, redefined != null, bytes),
                                task -> new Thread(task, "markword-agent").start())
                        .join();
            }
        } catch (Throwable e) {
            return REFUSAL; // there is no stack or heap left to find out whether it locks
        }
    }

    @Override
    public byte[] rewriteHidden(byte[] bytes) {
        byte[] rewritten;
        try {
            rewritten = weaver.dispatchOnly(bytes);
        } catch (RuntimeException e) {
            rewritten = giveUp(null, null, bytes, e);
        }
        return rewritten != null ? rewritten : bytes;
    }

    @Override
    public synchronized void makeReadersAndWritersDispatch() {
        if (readersAndWritersDispatch) {
            return;
        }
        jdkClassesThatDispatch.addAll(Jdk.LOCK_THE_LOCK_FIELD);
        try {
            for (String name : Jdk.LOCK_THE_LOCK_FIELD) {
                instrumentation.retransformClasses(Class.forName(name.replace('/', '.'), false, null));
            }
        } catch (ClassNotFoundException | UnmodifiableClassException e) {
            throw new IllegalStateException("markword-agent cannot share an object's lock with this JDK", e);
        }
        readersAndWritersDispatch = true;
    }

    private byte @Nullable [] rewrite(
            boolean jdk, @Nullable ClassLoader loader, @Nullable String name, boolean redefined, byte[] bytes) {
        try {
            if (jdk) {
                return FieldFilter.OWNER.equals(name) ? FieldFilter.rewrite(bytes) : weaver.dispatchOnly(bytes);
            }
            if (!redefined) {
                return weaver.weave(loader, bytes);
            }
            return weaver.weaveAgain(loader, bytes);
        } catch (RuntimeException e) {
            return giveUp(loader, name, bytes, e);
        }
    }

    /**
     * A class that cannot dispatch may lock any object through the JVM. It can only run if none is ever on the engine.
     */
    private static byte @Nullable [] giveUp(
            @Nullable ClassLoader loader, @Nullable String name, byte[] bytes, RuntimeException cause) {
        String failure = "cannot be rewritten (" + Objects.toString(cause.getMessage(), cause.toString()) + ")";
        if (name != null) {
            ClassRegistry.add(loader, ClassRecord.left(name, failure, true));
        }
        if (!mayLock(bytes)) {
            return null;
        }
        String problem = (name == null ? "a nameless class" : name.replace('/', '.')) + " " + failure;
        if (EngineGate.tryClose(problem + ", and may lock any object")) {
            ERR.println(ReportFile.printable("markword-agent: " + problem + ", so all objects stay with the JVM"));
            return null;
        }
        ERR.println(ReportFile.printable("markword-agent: " + problem + ", and is refused because it could lock"
                + " a woven object through the JVM; load it before the first lock, or run without the agent"));
        return REFUSAL;
    }

    /** For bytes that cannot be parsed. What the JVM will refuse by itself locks nothing. */
    private static boolean mayLock(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        return text.startsWith("\u00ca\u00fe\u00ba\u00be")
                && text.length() > 8
                && (text.charAt(6) << 8 | text.charAt(7)) <= NEWEST_CLASS_VERSION
                && List.of("\u00c2", "wait", "Wait", "notify", "holdsLock").stream()
                        .anyMatch(text::contains);
    }

    private boolean isRewrittenInJdk(String name) {
        return jdkClassesThatDispatch.contains(name) || name.equals(FieldFilter.OWNER);
    }

    /** The agent itself, the engine, and JDK 17's generated reflection stubs. */
    private boolean isExempt(String name, @Nullable ProtectionDomain domain) {
        if (!name.startsWith("dev/markword/")) {
            return name.startsWith("jdk/internal/reflect/");
        }
        if (name.startsWith("dev/markword/weaver/")) {
            return domain == agentDomain;
        }
        return domain == engineDomain
                && (name.startsWith("dev/markword/internal/") || name.lastIndexOf('/') == "dev/markword".length());
    }

    private static byte[] bytesOf(Class<?> type) throws IOException {
        try (InputStream in = Objects.requireNonNull(type.getResourceAsStream(type.getSimpleName() + ".class"))) {
            return in.readAllBytes();
        }
    }
}
