package dev.codeloop.shared.engine.stack;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The names of folders that usually hold dependencies or build output, in any stack. Searches for builds and tests skip
 * them.
 */
public final class ForeignFolders {
    private static final Set<String> NAMES = Set.copyOf(Stream.of(
                    List.of("vendor", "artifacts"),
                    Stacks.collect(stack -> stack.files().vendoredFolders()),
                    Stacks.collect(stack -> stack.files().unsearchedFolders()))
            .flatMap(List::stream)
            .map(name -> name.toLowerCase(Locale.ROOT))
            .toList());

    private ForeignFolders() {}

    public static boolean include(String folderName) {
        return NAMES.contains(folderName.toLowerCase(Locale.ROOT));
    }
}
