package dev.codeloop.shared.evidence.export;

import dev.codeloop.sdk.Location;
import java.util.Optional;

/** Where a reader can open a place in the project. */
@FunctionalInterface
public interface SourceLinks {
    SourceLinks NONE = (place, side) -> Optional.empty();

    /** Whose line numbers a place has. */
    enum Side {
        CHANGE,
        BASE
    }

    Optional<String> url(Location place, Side side);
}
