package dev.codeloop.shared.syntax;

import java.util.List;
import java.util.OptionalInt;

/** Tests that lie inside the product's own files. To replay them, the two are taken apart and put together as text. */
public interface InlineTestSyntax {
    /** A quick look that spares most files the parser. False only if the text cannot hold any. */
    boolean mayBeIn(String text);

    /**
     * For a file that has no tree: the offset at which its tests start, if its layout shows that they are one block at its end.
     */
    OptionalInt startOfTrailingTests(String text);

    /** The items that a replay moves as the file's tests. */
    List<Statement> items(Outline file);

    /** All that is compiled only for tests, at any depth. */
    List<Node> testOnlyCode(SyntaxTree tree);

    /** The file's tests alone, as the text of a file. */
    String extract(Outline file);

    /** The edits that put the tests, given as {@link #extract} made them, in place of the file's own. */
    Edits splice(Outline file, Outline tests);

    /** Whether adding or removing this line can switch whole files of tests on or off. */
    boolean switchesTests(String line);
}
