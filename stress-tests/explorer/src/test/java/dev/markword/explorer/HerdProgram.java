package dev.markword.explorer;

import dev.markword.explorer.model.Mode;
import dev.markword.fixtures.Litmus.Instruction;
import dev.markword.fixtures.Litmus.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A program of {@code litmus/programs.txt}, whose README has the format and the credit. */
record HerdProgram(List<List<Instruction>> threads, Set<String> interleaved, Set<String> legal) {
    private static final int REGISTERS = 9;

    static List<HerdProgram> all() throws IOException {
        try (InputStream in = HerdProgram.class.getResourceAsStream("/litmus/programs.txt")) {
            List<String> lines = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .toList();
            List<HerdProgram> programs = new ArrayList<>();
            for (int i = 0; i < lines.size(); i += 3) {
                programs.add(new HerdProgram(
                        parse(lines.get(i)),
                        words(lines.get(i + 1)),
                        words(lines.get(i + 1) + " " + lines.get(i + 2))));
            }
            return programs;
        }
    }

    /** Writes an outcome of the fixture as the file does. */
    String digitsOf(Outcome outcome) {
        String digits = outcome.text().replaceAll("\\D", "");
        List<Instruction> all = threads.stream()
                .flatMap(List::stream)
                .filter(next -> next.kind() != Kind.FENCE)
                .toList();
        return Stream.concat(
                        all.stream().filter(next -> next.kind() != Kind.WRITE).map(Instruction::register),
                        all.stream()
                                .map(next -> REGISTERS + next.field())
                                .distinct()
                                .sorted())
                .map(index -> digits.substring(index, index + 1))
                .collect(Collectors.joining());
    }

    private static List<List<Instruction>> parse(String program) {
        List<List<Instruction>> threads = new ArrayList<>();
        int register = 0;
        for (String thread : program.split(" \\| ", -1)) {
            List<Instruction> instructions = new ArrayList<>();
            for (String instruction : thread.split("; ", -1)) {
                String[] words = instruction.split(" ", -1);
                Kind kind = switch (words[0]) {
                    case "get" -> Kind.READ;
                    case "set" -> Kind.WRITE;
                    default -> Kind.valueOf(words[0].toUpperCase(Locale.ROOT));
                };
                Mode mode = Mode.valueOf(
                        words[words.length - 1].replace("full", "volatile").toUpperCase(Locale.ROOT));
                int field = kind == Kind.FENCE ? 0 : words[1].charAt(0) - 'x';
                instructions.add(new Instruction(
                        kind, mode, field, words.length == 4 ? Integer.parseInt(words[2]) : 0, register++));
            }
            threads.add(instructions);
        }
        return threads;
    }

    private static Set<String> words(String line) {
        return Set.of(line.strip().split(" ", -1));
    }
}
