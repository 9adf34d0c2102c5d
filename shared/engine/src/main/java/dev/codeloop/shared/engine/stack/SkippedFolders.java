package dev.codeloop.shared.engine.stack;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The names of folders that usually hold dependencies or build output, in any stack. Searches for builds and tests skip
 * them.
 */
public final class SkippedFolders {
    private static final Set<String> INSTALLED_PACKAGES =
            Set.copyOf(Stacks.collect(stack -> stack.files().vendoredFolders()));
    private static final Set<String> NAMES = Set.copyOf(Stream.of(
                    List.of("vendor", "artifacts"),
                    INSTALLED_PACKAGES,
                    Stacks.collect(stack -> stack.files().unsearchedFolders()))
            .flatMap(Collection::stream)
            .map(name -> name.toLowerCase(Locale.ROOT))
            .toList());

    private SkippedFolders() {}

    /**
     * Whether a folder of this name always holds some stack's installed packages. Unlike {@link #contains}, it is false
     * for names that a project's own code may have too, such as {@code vendor}.
     */
    public static boolean holdsInstalledPackages(String folderName) {
        return INSTALLED_PACKAGES.contains(folderName);
    }

    public static boolean contains(String folderName) {
        return NAMES.contains(folderName.toLowerCase(Locale.ROOT));
    }
}
