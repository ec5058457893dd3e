package dev.markword.explorer.differential;

import static dev.markword.explorer.differential.Kind.kind;

import java.util.List;
import java.util.stream.Stream;

/**
 * The table that programs are drawn from. A new row changes the program of every seed.
 *
 * <p>In a template, {@code $} is the thing's name and {@code #} is a digit from 1 to 8 that no other statement of the
 * program has. A template is an expression, or the body of a method if it ends in a semicolon or a brace. Its value, if
 * it has one, is part of the outcome.
 *
 * <p>Any mix of the statements, in any order, has to keep these rules:
 *
 * <ul>
 *   <li>It ends. A wait has a timeout, or the statement itself starts the thread that ends it.
 *   <li>It leaves no lock held, no actor interrupted, and no thread alive after the arbiter.
 *   <li>It takes no lock but the thing's own, so there is no cycle with those of a {@link Setting}.
 *   <li>A value cannot change after it is returned, and shows no identity hash, time or thread name.
 * </ul>
 */
final class Kinds {
    static final List<Kind> ALL = Stream.of(
                    fields(), objects(), collections(), text(), bytes(), concurrent(), blocking())
            .flatMap(List::stream)
            .toList();

    private Kinds() {}

    private static List<Kind> fields() {
        return List.of(
                pair("plain fields", "int $X, $Y;"),
                pair("volatile fields", "volatile int $X, $Y;"),
                pair("plain field and volatile flag", "int $X; volatile int $Y;"),
                kind("int[]", "final int[] $ = {9, 0, 5};", "Arrays.toString($)")
                        .writes("$[0] = #; $[2] = #;", "$[1]++", "Arrays.fill($, #);", "Arrays.sort($);")
                        .writes("System.arraycopy($, 0, $, 1, 2);", "Arrays.setAll($, i -> i + #);")
                        .reads("Arrays.toString($.clone())", "Arrays.toString(Arrays.copyOf($, 4))")
                        .reads("Arrays.stream($).sum()", "Arrays.hashCode($)", "new String($, 0, 3)"));
    }

    private static Kind pair(String name, String members) {
        return kind(name, members, "$X * 100 + $Y")
                .writes("$X = #; $Y = #;", "$X = #; return $Y;", "$Y = #; return $X;", "$X++", "$Y += #")
                .writes("if ($Y == 0) $Y = #;")
                .reads("$Y * 100 + $X", "$X * 100 + $X", "$X + \"/\" + $Y");
    }

    private static List<Kind> objects() {
        return List.of(
                box("racy publication", "class $Box { int a, b; $Box(int v) { a = v; b = v; } }")
                        .writes("var box = $; if (box != null) box.a = #;"),
                box("final fields", "record $Box(int a, int b) { $Box(int v) { this(v, v); } }")
                        .reads("String.valueOf($)"),
                box("this-escape", "class $Box { final int a, b; $Box(int v) { $ = this; a = v; b = v; } }"),
                kind("listener that escapes", """
                                final List<IntSupplier> $ = new CopyOnWriteArrayList<>();
                                class $Listener implements IntSupplier {
                                    final int v;
                                    $Listener(int v) { $.add(this); this.v = v; }
                                    public int getAsInt() { return v; }
                                }""", "$.size()")
                        .writes("new $Listener(#);")
                        .reads("int sum = 0; for (var each : $) sum = sum * 10 + 1 + each.getAsInt(); return sum;")
                        .reads("$.get(0).getAsInt()"),
                kind("mutable bean", """
                                static class $Bean {
                                    int a, b;
                                    public String toString() { return a + ":" + b; }
                                    public int hashCode() { return a * 10 + b; }
                                }
                                final $Bean $ = new $Bean();""", "$.toString()")
                        .writes("$.a = #; $.b = #;", "$.b++; $.a++;")
                        .reads(printed())
                        .reads("Objects.hash($, $)", "Optional.of($).map(Object::toString).get()")
                        .reads("java.text.MessageFormat.format(\"{0}\", $)"),
                kind("lambdas", "int $Count; IntSupplier $ = () -> 0;", "$.getAsInt()")
                        .writes("int[] cell = {#}; $ = () -> cell[0]; cell[0] = 9;", "$ = () -> $Count++;")
                        .writes(
                                "$ = new AtomicInteger(#)::incrementAndGet;",
                                "Runnable r = () -> $Count += #; r.run();")
                        .reads("$.getAsInt()", "IntStream.generate($).limit(2).sum()"),
                kind("lazy initialization", "List<Integer> $;", "String.valueOf($)")
                        .writes("if ($ == null) { $ = new ArrayList<>(); $.add(#); } return $.size();")
                        .writes("if ($ == null) $ = List.of(#, #); return $.get(1);", "$ = null;")
                        .reads("$ == null ? -1 : $.get(0)", "String.valueOf($)"));
    }

    private static Kind box(String name, String type) {
        return kind(name, type + "\n$Box $;", "$ == null ? -1 : $.a")
                .writes("$ = new $Box(#);", "if ($ == null) $ = new $Box(#); return $.b;")
                .reads("var box = $; return box == null ? -1 : box.a * 10 + box.b;", "$.a");
    }

    private static List<Kind> collections() {
        return List.of(
                list("ArrayList", "new ArrayList<>(List.of(9, 0))").writes("Collections.sort($);"),
                list("LinkedList", "new LinkedList<>(List.of(9, 0))"),
                queue("ArrayDeque", "new ArrayDeque<>(List.of(9))"),
                queue("PriorityQueue", "new PriorityQueue<>(List.of(9))"),
                map("HashMap", "new HashMap<>(Map.of(0, 9))"),
                collection("HashSet", "Set", "new HashSet<>()").writes("$.remove(1)"),
                // Rotations that race can tie a tree into a cycle. Keys on each side of a fixed root need none.
                kind(
                                "TreeMap",
                                "final TreeMap<Integer, Integer> $ = new TreeMap<>(Map.of(2, 0));",
                                "$ + \"/\" + $.size()")
                        .writes("$.put(1, #)", "$.put(3, #)", "$.merge(2, #, Integer::sum)", "$.putIfAbsent(1, #)")
                        .reads("$.firstKey()", "$.get(3)", "$.ceilingKey(3)", "$.headMap(3).size()")
                        .reads(printed()),
                kind("BitSet", "final BitSet $ = new BitSet();", "$.toString()")
                        .writes("$.set(#);", "$.set(64 + #);", "$.flip(0, #);", "$.clear();")
                        .reads("$.cardinality()", "$.length()", "$.nextSetBit(0)", "$.stream().sum()")
                        .reads(printed()),
                kind("List<String>", "final List<String> $ = new ArrayList<>(List.of(\"a\", \"b\"));", "$.toString()")
                        .writes("$.add(\"#\")", "$.remove(0)", "$.replaceAll(s -> s + #);")
                        .reads("String.join(\"+\", $)", "$.stream().collect(Collectors.joining())")
                        .reads("String.format(\"%s%s\", $.toArray())", "String.format(\"%s\", $)"));
    }

    /** The JDK's ways to reach an object's {@code toString}. */
    private static String[] printed() {
        return new String[] {
            "String.format(\"%s\", $)",
            "\"<\" + $ + \">\"",
            "var out = new StringWriter(); new PrintWriter(out).print($); return out.toString();"
        };
    }

    private static Kind collection(String name, String type, String creation) {
        return kind(name, "final " + type + "<Integer> $ = " + creation + ";", "$ + \"/\" + $.size()")
                .writes("$.add(#)", "$.clear();")
                .reads("$.size()", "$.contains(9)", "new ArrayList<>($).toString()")
                .reads("int sum = 0; for (int each : $) sum += each; return sum;")
                .reads("$.stream().filter(v -> v > 0).map(String::valueOf).collect(Collectors.joining())")
                .reads(printed());
    }

    private static Kind list(String name, String creation) {
        return collection(name, "List", creation)
                .writes("$.set(0, #)", "$.remove(0)", "$.add(0, #);", "$.removeIf(v -> v == 9)")
                .reads("$.get($.size() - 1)");
    }

    private static Kind queue(String name, String creation) {
        return collection(name, "Queue", creation)
                .writes("$.poll()", "$.offer(#)", "$.isEmpty() ? -1 : $.remove()")
                .reads("$.peek()");
    }

    private static Kind map(String name, String creation) {
        return kind(name, "final Map<Integer, Integer> $ = " + creation + ";", "$ + \"/\" + $.size()")
                .writes("$.put(1, #)", "$.put(16 * #, #)", "$.remove(0)", "$.merge(0, #, Integer::sum)")
                .writes("$.computeIfAbsent(1, key -> #)", "if (!$.containsKey(1)) $.put(1, #);")
                .reads("$.get(1)", "$.size()", "$.values().stream().mapToInt(Integer::intValue).sum()")
                .reads(printed());
    }

    private static List<Kind> text() {
        return List.of(
                builder("StringBuilder"),
                builder("StringBuffer"),
                kind("char[]", "final char[] $ = {'9', '0', '9'};", "new String($)")
                        .writes("$[0] = '#'; $[2] = '#';", "\"###\".getChars(0, 3, $, 0);", "Arrays.fill($, '#');")
                        .writes("$[1] = (char) 0x20ac; $[1] = '#';", "new StringReader(\"##\").read($)")
                        .reads("new String($)", "String.valueOf($, 1, 2)", "new StringBuilder().append($).toString()")
                        .reads("$[2] + \"\" + $[0]", "new BigDecimal($).toString()"),
                kind("String field", "String $ = \"a\";", "$")
                        .writes("$ += #", "$ = $.toUpperCase(Locale.ROOT)", "$ = String.format(\"%s%d\", $, #)")
                        .reads("$.hashCode()", "$.charAt($.length() - 1)", "String.join(\"+\", $, $)"),
                kind("StringJoiner", "final StringJoiner $ = new StringJoiner(\"+\").add(\"a\");", "$.toString()")
                        .writes("$.add(\"#\");")
                        .reads("$.length()", "$.toString()"),
                kind("StringWriter", "final StringWriter $ = new StringWriter();", "$.toString()")
                        .writes("$.write(\"##\");", "new PrintWriter($).printf(\"%d-%d\", #, #);")
                        .writes("var out = new BufferedWriter($, 4); out.write(\"##\"); out.flush();")
                        .reads("$.toString()"));
    }

    private static Kind builder(String type) {
        return kind(type, "final " + type + " $ = new " + type + "(\"ab\");", "$.toString()")
                .writes("$.append(#);", "$.append(\"##\");", "$.insert(0, '#');", "$.setLength(1);", "$.reverse();")
                .writes("new Formatter($).format(\"%d%s\", #, \"x\");")
                .reads(
                        "$.toString()",
                        "$.charAt($.length() - 1)",
                        "\"ab\".contentEquals($)",
                        "String.join(\"+\", $, $)")
                .reads("char[] copy = new char[2]; $.getChars(0, 2, copy, 0); return new String(copy);")
                .reads("Pattern.matches(\"[a-z]+\", $)", "String.format(\"%s\", $)");
    }

    private static List<Kind> bytes() {
        return List.of(
                kind("byte[]", "final byte[] $ = {65, 66, 67, 68};", "Arrays.toString($)")
                        .writes("$[0] = #; $[3] = #;", "ByteBuffer.wrap($).putShort(1, (short) (257 * #));")
                        .writes("new ByteArrayInputStream(new byte[] {#, #, #, #}).read($)")
                        .reads("new String($, StandardCharsets.UTF_8)", "Base64.getEncoder().encodeToString($)")
                        .reads(
                                "new BigInteger($).intValue()",
                                "new DataInputStream(new ByteArrayInputStream($)).readInt()")
                        .reads("var sum = new java.util.zip.CRC32(); sum.update($); return sum.getValue();"),
                kind(
                                "ByteArrayOutputStream",
                                "final ByteArrayOutputStream $ = new ByteArrayOutputStream();",
                                "$.toString()")
                        .writes("$.write('#');", "$.reset();", "new DataOutputStream($).writeBytes(\"##\");")
                        .writes("var out = new DataOutputStream($); out.writeByte('#'); out.writeByte('#');")
                        .writes("var out = new BufferedOutputStream($, 4); out.write('#'); out.flush();")
                        .writes("var out = new PrintStream($); out.print(#); out.print(#);")
                        .reads("$.size()", "Arrays.toString($.toByteArray())"),
                kind(
                                "ByteArrayInputStream",
                                "final InputStream $ = new ByteArrayInputStream(new byte[] {1, 2, 3, 4});",
                                "$.available()")
                        .writes("$.read()", "new DataInputStream($).readShort()", "$.skip(1)", "$.reset();")
                        .reads("$.available()"),
                kind("ByteBuffer", "final ByteBuffer $ = ByteBuffer.allocate(4);", "Arrays.toString($.array()) + $")
                        .writes("$.put((byte) #);", "$.put(new byte[] {#, #});", "$.flip();", "$.get()")
                        .reads("$.remaining()", "$.get(0)", "$.toString()"));
    }

    private static List<Kind> concurrent() {
        return List.of(
                map("ConcurrentHashMap", "new ConcurrentHashMap<>(Map.of(0, 9))"),
                map("Hashtable", "new Hashtable<>(Map.of(0, 9))"),
                list("CopyOnWriteArrayList", "new CopyOnWriteArrayList<>(List.of(9, 0))"),
                list("synchronizedList", "Collections.synchronizedList(new ArrayList<>(List.of(9, 0)))"),
                queue("ConcurrentLinkedQueue", "new ConcurrentLinkedQueue<>(List.of(9))"),
                kind("AtomicInteger", "final AtomicInteger $ = new AtomicInteger(); int $Data;", "$.get() * 10 + $Data")
                        .writes("$.incrementAndGet()", "$.compareAndSet(0, #)", "$.set($.get() + #);")
                        .writes("$.updateAndGet(v -> v * 2 + #)", "$Data = #; $.lazySet(#);")
                        .reads("$.get() * 10 + $Data", "String.format(\"%s %s\", $, $)"),
                kind("AtomicReference", "final AtomicReference<String> $ = new AtomicReference<>(\"\");", "$.get()")
                        .writes(
                                "$.getAndSet(\"#\")",
                                "$.accumulateAndGet(\"#\", String::concat)",
                                "$.set($.get() + #);")
                        .reads("$.get()", "$ + \"/\" + $"),
                kind(
                                "CompletableFuture",
                                "final CompletableFuture<Integer> $ = new CompletableFuture<>(); int $Seen;",
                                "$Seen")
                        .writes("$.complete(#)", "$.cancel(false)", "$.thenAccept(v -> $Seen += v);")
                        .reads("$.getNow(-1)", "$.thenApply(v -> v + #).getNow(-1)"));
    }

    private static List<Kind> blocking() {
        return List.of(
                kind("monitor", "final Object $ = new Object(); int $Count;", "$Count")
                        .writes(
                                "synchronized ($) { return $Count++; }",
                                "synchronized ($) { $Count = #; $.notifyAll(); }")
                        .writes("""
                                boolean[] done = {false};
                                Thread t = new Thread(() -> {
                                    synchronized ($) { done[0] = true; $Count++; $.notifyAll(); }
                                });
                                synchronized ($) { t.start(); while (!done[0]) $.wait(); }
                                t.join();""")
                        .reads("$Count", "synchronized ($) { if ($Count == 0) $.wait(1); return $Count; }"),
                kind(
                                "ReentrantLock",
                                "final Lock $ = new ReentrantLock(); final Condition $Set = $.newCondition(); int $Count;",
                                "$Count")
                        .writes("$.lock(); try { $Count += #; $Set.signal(); } finally { $.unlock(); }")
                        .writes("if (!$.tryLock()) return -1; try { return $Count++; } finally { $.unlock(); }")
                        .reads(
                                "$Count",
                                "$.lock(); try { $Set.awaitNanos(20_000); return $Count; } finally { $.unlock(); }"),
                kind("StampedLock", "final StampedLock $ = new StampedLock(); int $X, $Y;", "$X * 100 + $Y")
                        .writes("long stamp = $.writeLock(); $X += #; $Y += #; $.unlockWrite(stamp);")
                        .reads(
                                "long stamp = $.tryOptimisticRead(); int sum = $X + $Y; return $.validate(stamp) ? sum : -1;")
                        .reads("long stamp = $.readLock(); try { return $X + $Y; } finally { $.unlockRead(stamp); }"),
                kind(
                                "CountDownLatch",
                                "final CountDownLatch $ = new CountDownLatch(1); int $Data;",
                                "$.getCount() * 10 + $Data")
                        .writes("$Data = #; $.countDown();", "$.countDown(); $Data = #;")
                        .writes("Thread t = new Thread($::countDown); t.start(); $.await(); t.join(); return $Data;")
                        .reads("$.await(20, TimeUnit.MICROSECONDS) ? $Data : -1", "$.getCount()"),
                kind(
                                "Semaphore",
                                "final Semaphore $ = new Semaphore(1); int $Count;",
                                "$.availablePermits() * 100 + $Count")
                        .writes("$.acquire(); try { return $Count++; } finally { $.release(); }", "$.release();")
                        .writes("if (!$.tryAcquire()) return -1; try { return $Count += #; } finally { $.release(); }")
                        .reads("$.availablePermits()"),
                kind(
                                "ArrayBlockingQueue",
                                "final BlockingQueue<Integer> $ = new ArrayBlockingQueue<>(1);",
                                "$.toString()")
                        .writes("$.offer(#)", "$.add(#)", "$.poll()", "$.poll(20, TimeUnit.MICROSECONDS)")
                        .reads("$.peek()", "String.format(\"%s\", $)"),
                kind(
                                "shared thread",
                                "int $Data; final Thread $ = new Thread(() -> $Data += Thread.interrupted() ? 20 : 10);",
                                "$.join(); return $Data;")
                        .writes(
                                "$Data = #; $.start();",
                                "$.start(); $.join(); return $Data;",
                                "$.start(); $.interrupt();")
                        .reads("$.isAlive()", "$.join(); return $Data;", "$Data"),
                kind("interrupted sleeper", "volatile Thread $; int $Data;", "$Data")
                        .writes("""
                                Thread t = new Thread(() -> {
                                    try { Thread.sleep(1); } catch (InterruptedException e) { $Data += #; }
                                });
                                t.start(); $ = t; t.join();""")
                        .writes("""
                                Thread t = new Thread(() -> {
                                    try { new CountDownLatch(1).await(); } catch (InterruptedException e) { $Data += #; }
                                });
                                $ = t; t.start(); t.interrupt(); t.join();""")
                        .reads("Thread t = $; if (t != null) t.interrupt(); return t != null;")
                        .reads("Thread t = $; if (t != null) t.interrupt(); return t != null && t.isInterrupted();"),
                // The monitor keeps an interrupt from coming after the statement that clears it.
                kind("interrupted actor", "final Object $Lock = new Object(); Thread $;", "$ == null")
                        .writes("""
                                synchronized ($Lock) { $ = Thread.currentThread(); }
                                LockSupport.parkNanos(20_000);
                                synchronized ($Lock) { $ = null; }
                                return Thread.interrupted();""")
                        .reads("synchronized ($Lock) { if ($ != null) $.interrupt(); return $ != null; }"),
                kind("FutureTask", "int $Runs; final FutureTask<Integer> $ = new FutureTask<>(() -> ++$Runs);", "$Runs")
                        .writes("$.run();", "$.run(); return $.get();", "$.cancel(false)")
                        .reads("$.isDone() ? $.get() : -1", "$.get(20, TimeUnit.MICROSECONDS)"));
    }
}
