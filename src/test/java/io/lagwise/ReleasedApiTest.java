package io.lagwise;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every public member that a release had is still there, with the same types. */
class ReleasedApiTest {
    private static Set<String> members(String type) throws ClassNotFoundException {
        Class<?> owner = Class.forName(type, false, ReleasedApiTest.class.getClassLoader());
        assertThat(java.lang.reflect.Modifier.isPublic(owner.getModifiers()))
                .as("%s is public", type)
                .isTrue();
        return Stream.of(
                        Stream.of(owner.getConstructors()).map(made -> type + parameters(made)),
                        Stream.of(owner.getMethods())
                                .map(method -> modifier(method)
                                        + method.getGenericReturnType().getTypeName() + " " + method.getName()
                                        + parameters(method)),
                        Stream.of(owner.getFields())
                                .map(field ->
                                        modifier(field) + field.getGenericType().getTypeName() + " " + field.getName()))
                .flatMap(members -> members)
                .collect(Collectors.toSet());
    }

    private static String modifier(java.lang.reflect.Member member) {
        return java.lang.reflect.Modifier.isStatic(member.getModifiers()) ? "static " : "";
    }

    private static String parameters(java.lang.reflect.Executable executable) {
        String list = Stream.of(executable.getGenericParameterTypes())
                .map(java.lang.reflect.Type::getTypeName)
                .collect(Collectors.joining(", ", "(", ")"));
        return executable.isVarArgs() ? list.replace("[])", "...)") : list;
    }

    @Test
    void noReleasedMemberIsGone() throws IOException, ClassNotFoundException {
        List<String> released = Files.readAllLines(Path.of("src/test/resources/released-api.txt"));
        assertThat(released).hasSizeGreaterThan(400);
        for (String line : released) {
            String[] parts = line.split(": ", 2);
            assertThat(members(parts[0])).as(parts[0]).contains(parts[1].replaceFirst(" throws .*", ""));
        }
    }
}
