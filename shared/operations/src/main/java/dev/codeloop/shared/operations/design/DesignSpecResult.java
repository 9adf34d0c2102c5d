package dev.codeloop.shared.operations.design;

import dev.codeloop.shared.evidence.view.Result;

/** The answer of {@code design spec}: where the tokens are, and how many there are of each kind. */
public record DesignSpecResult(String file, int colors, int typography, int spacing) implements Result {}
