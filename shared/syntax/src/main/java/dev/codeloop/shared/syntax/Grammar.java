package dev.codeloop.shared.syntax;

import java.lang.reflect.InvocationTargetException;
import java.util.HashMap;
import java.util.Map;
import org.treesitter.TSLanguage;

/**
 * A tree-sitter grammar. Making this record loads nothing.
 *
 * @param library how the name of its native library ends
 * @param className how the name of its Java class ends
 */
record Grammar(String library, String className, GrammarGaps gaps) {
    private static final Map<String, TSLanguage> LOADED = new HashMap<>();

    TSLanguage load() throws NativeLibraries.Unavailable {
        synchronized (LOADED) {
            var language = LOADED.get(library);
            if (language == null) {
                NativeLibraries.load("tree-sitter");
                NativeLibraries.load("tree-sitter-" + library);
                language = instantiate();
                LOADED.put(library, language);
            }
            return language;
        }
    }

    /** By name, because the class loads its library as soon as it is initialized, and from a place of its own choice. */
    private TSLanguage instantiate() throws NativeLibraries.Unavailable {
        try {
            return Class.forName("org.treesitter.TreeSitter" + className)
                    .asSubclass(TSLanguage.class)
                    .getConstructor()
                    .newInstance();
        } catch (InvocationTargetException failed) {
            throw new NativeLibraries.Unavailable(String.valueOf(failed.getCause()));
        } catch (ReflectiveOperationException | LinkageError missing) {
            throw new NativeLibraries.Unavailable(missing.toString());
        }
    }
}
