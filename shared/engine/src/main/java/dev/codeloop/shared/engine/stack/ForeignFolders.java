package dev.codeloop.shared.engine.stack;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The folders that usually hold dependencies or output, in any stack. No search for builds or tests enters them. */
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
