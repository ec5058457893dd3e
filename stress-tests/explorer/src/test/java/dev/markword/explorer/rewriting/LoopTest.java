package dev.markword.explorer.rewriting;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

class LoopTest {
    private static MethodNode sample(String name) throws IOException {
        try (InputStream in = LoopSamples.class.getResourceAsStream("LoopSamples.class")) {
            return JdkClasses.parse(in.readAllBytes(), ClassReader.EXPAND_FRAMES).methods.stream()
                    .filter(method -> method.name.equals(name))
                    .findFirst()
                    .orElseThrow();
        }
    }

    private static String nameOf(VarInsnNode load, MethodNode method) {
        LocalVariableNode local = method.localVariables.stream()
                .filter(each -> each.index == load.var)
                .findFirst()
                .orElseThrow();
        assertThat(load.getOpcode())
                .as("the load of " + local.name)
                .isEqualTo(Type.getType(local.desc).getOpcode(Opcodes.ILOAD));
        return local.name;
    }

    @ParameterizedTest
    @CsvSource({
        "spins, '', false",
        "rereads, '', false",
        "backsOff, '', true",
        "counts, i, false",
        "sums, i, true",
        "givesUp, tries, false",
        "walks, node, false",
        "countsThroughAFlag, tries, true"
    })
    void aLocalCountsIfItBuildsOnItselfAndDecidesTheEnd(String name, String counters, boolean carriesOthers)
            throws IOException {
        MethodNode method = sample(name);
        assertThat(Loop.allIn(method)).singleElement().satisfies(loop -> {
            assertThat(loop.counters.stream().map(load -> nameOf(load, method)).collect(Collectors.joining(" ")))
                    .isEqualTo(counters);
            assertThat(loop.carriesOthers).isEqualTo(carriesOthers);
        });
    }

    @Test
    void aBranchIsNoLoop() throws IOException {
        assertThat(Loop.allIn(sample("straight"))).isEmpty();
    }

    @Test
    void aSpinInsideACountedLoopIsALoopOfItsOwn() throws IOException {
        List<Loop> innerFirst = Loop.allIn(sample("nests"));
        assertThat(innerFirst).extracting(loop -> loop.counters.size()).containsExactly(0, 1);
        assertThat(innerFirst).extracting(loop -> loop.enclosesLoop).containsExactly(false, true);
    }
}
