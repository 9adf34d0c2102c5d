/**
 * The types with which a stack describes its ecosystem: its files, its tools, what it keeps outside the tree, and how
 * its apps start.
 */
@NullMarked
package dev.codeloop.shared.engine.ecosystem;

import org.jspecify.annotations.NullMarked;
