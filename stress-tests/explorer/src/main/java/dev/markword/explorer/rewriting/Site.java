package dev.markword.explorer.rewriting;

import dev.markword.explorer.model.Mode;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A place in the code that calls a hook. Rewriting fills it in before the code can run. */
public final class Site {
    /** How many numbers {@link #writeTo} writes. */
    static final int NUMBERS = 18;

    private static volatile @Nullable Site[] all = new Site[1 << 14];
    /**
     * The next ids. The JDK's sites have the even ones, so that they stay dense in a file that many JVMs add to, and that the
     * others do not depend on that file.
     */
    private static final int[] NEXT = {0, 1};

    /** The sites that another JVM has made. Few are ever reached, so each is read when it is. */
    private static @Nullable RewrittenJdk inherited;

    /** The package of the JDK that is under test, as a prefix. */
    private static @Nullable String inside;

    /** Stands for the caller of a thread's first method. */
    public static final Site NOWHERE = new Site(Action.CALL, new Code(Origin.FOREIGN, "", "", "", null), 0, 0);

    public final int id;
    public final Action action;
    /** That of its code, unless the code is trusted and {@linkplain #lookInside under test}. */
    public Origin origin;

    /** It is in the JDK, in the package that is under test, so a witness names its own line. */
    public boolean isSubject;

    public final Code code;
    public final int line;

    /** Tells it from the other sites of its method, in every JVM. */
    public final int ordinal;

    public Access access = Access.READ;
    public Mode mode = Mode.PLAIN;

    /** The first letter of the descriptor of the value accessed, with {@code L} for any reference. */
    public char type = 'L';

    /** The internal name of the class of the field or method that it names. */
    public String owner = "";

    public String name = "";

    /** The JDK code under this call is part of the harness. */
    public boolean scaffolds;

    /** It is in the user's own code, and not in a library. */
    public boolean isUsers;

    /** This call reports its arguments and its result. */
    public boolean showsValues;

    /** This call names the mode of an access that a {@code VarHandle} or an atomic makes. */
    public boolean choosesMode;

    /** This is a call of an atomic's method that may fail for no reason, though the JDK's code for it never does. */
    public boolean weakens;

    /** This loop takes locals from one turn to the next that do not decide its end. */
    public boolean carriesOthers;

    public boolean enclosesLoop;

    /** This static initializer uses other classes of the test. */
    public boolean reachesOut;

    /** A method. */
    public record Code(
            Origin origin,
            String className,
            String method,
            String file,
            @Nullable ClassLoader loader) {
        /** Each read of a final field compares the name with {@code Class.getName}, which is interned too. */
        public Code {
            className = className.intern();
        }

        /** Returns the class that the method means by an internal name, in the execution under way. It is not initialized. */
        public Class<?> resolve(String name) throws ClassNotFoundException {
            try {
                return Class.forName(name.replace('/', '.'), false, TestLoader.now(loader));
            } catch (
                    ClassNotFoundException
                            generated) { // such as a mock's, which outlives the loader that it was made in
                return Class.forName(name.replace('/', '.'), false, loader);
            }
        }
    }

    Site(Action action, Code code, int line, int ordinal) {
        this.action = action;
        this.origin = code.origin();
        this.code = code;
        this.line = line;
        this.ordinal = ordinal;
        id = register(this);
    }

    @SuppressWarnings("EnumOrdinal") // only the same build reads them
    private Site(int id, Packing.Reader in) {
        this.id = id;
        action = Action.values()[in.number()];
        origin = Origin.values()[in.number()];
        code = new Code(origin, in.text(), in.text(), in.text(), null);
        line = in.number();
        ordinal = in.number();
        access = Access.values()[in.number()];
        mode = Mode.values()[in.number()];
        type = (char) in.number();
        owner = in.text();
        name = in.text();
        int flags = in.number();
        choosesMode = (flags & 1) != 0;
        weakens = (flags & 2) != 0;
        carriesOthers = (flags & 4) != 0;
        enclosesLoop = (flags & 8) != 0;
    }

    /** Writes what a site in the JDK has. */
    @SuppressWarnings("EnumOrdinal")
    void writeTo(Packing.Writer out) {
        out.number(action.ordinal());
        out.number(code.origin().ordinal());
        out.text(code.className());
        out.text(code.method());
        out.text(code.file());
        out.number(line);
        out.number(ordinal);
        out.number(access.ordinal());
        out.number(mode.ordinal());
        out.number(type);
        out.text(owner);
        out.text(name);
        out.number((choosesMode ? 1 : 0) | (weakens ? 2 : 0) | (carriesOthers ? 4 : 0) | (enclosesLoop ? 8 : 0));
    }

    public static Site of(int id) {
        Site site = all[id];
        return site != null ? site : inherit(id);
    }

    static Site inJdk(int index) {
        return of(2 * index);
    }

    static synchronized int countInJdk() {
        return NEXT[0] / 2;
    }

    /** The first ids of the JDK are those of so many sites that other JVMs have written. */
    static synchronized void reserve(int sites, RewrittenJdk written) {
        all = Arrays.copyOf(all, Math.max(all.length, 3 * sites));
        NEXT[0] = 2 * sites;
        inherited = written;
    }

    private static synchronized Site inherit(int id) {
        Site site = new Site(id, Objects.requireNonNull(inherited).site(id / 2));
        all[id] = site;
        site.noteSubject();
        return site;
    }

    /** From now on the code of a package of the JDK is explored as it is written. Its subpackages stay as they are. */
    public static synchronized void lookInside(String packageName) {
        inside = packageName.concat(".");
        for (Site site : all) {
            if (site != null) {
                site.noteSubject();
            }
        }
    }

    /** Whether a class is in that package. */
    public static boolean isUnderTest(String className) {
        return inside != null
                && JdkTable.isJdk(inside.replace('.', '/'))
                && className.startsWith(inside)
                && className.indexOf('.', inside.length()) < 0;
    }

    private void noteSubject() {
        if ((origin == Origin.TRUSTED || origin == Origin.LIBRARY) && isUnderTest(code.className())) {
            origin = Origin.LIBRARY;
            isSubject = true;
        }
    }

    private static synchronized int register(Site site) {
        int parity = site.code.loader() == null ? 0 : 1;
        int id = NEXT[parity];
        NEXT[parity] += 2;
        @Nullable Site[] sites = id < all.length ? all : Arrays.copyOf(all, 2 * id);
        sites[id] = site;
        all = sites;
        site.noteSubject();
        return id;
    }

    /** Whether it writes or updates a field or an element, and cannot fail for no reason. */
    public boolean isStrongWrite() {
        return action == Action.UNSAFE
                ? origin == Origin.TRUSTED || !access.compares()
                : action == Action.FIELD || action == Action.ELEMENT;
    }

    /** As in {@code Seqlock.java:31}, or empty if it is nowhere. */
    public String source() {
        return line > 0 ? String.join(":", code.file(), Integer.toString(line)) : code.file();
    }

    /** As in {@code CRC32.update at Sums.java:12}, or the line alone if it names no member. */
    public String place() {
        return name.isEmpty() ? source() : String.join(" at ", target(), source());
    }

    /** As in {@code ReentrantLock.lock}. */
    public String target() {
        String type = owner.substring(Math.max(owner.lastIndexOf('/'), owner.lastIndexOf('$')) + 1);
        return name.equals("<init>") ? "new ".concat(type) : String.join(".", type, name);
    }
}
