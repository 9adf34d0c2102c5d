package dev.codeloop.shared.syntax;

import org.treesitter.TSNode;
import org.treesitter.TSParser;

/** Reads a node in one native call. {@link TSNode}'s getters make two, and these calls are most of the cost of a parse. */
final class NativeNodes extends TSParser {
    private NativeNodes() {}

    static int startByte(TSNode node) {
        return ts_node_start_byte(node);
    }

    static int endByte(TSNode node) {
        return ts_node_end_byte(node);
    }

    static int symbol(TSNode node) {
        return ts_node_symbol(node);
    }
}
