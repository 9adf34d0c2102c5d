package dev.codeloop.shared.evidence.export;

import dev.codeloop.sdk.Location;
import java.util.Optional;

/** Gives the URL at which a reader can open a location in the project. */
@FunctionalInterface
public interface SourceLinks {
    SourceLinks NONE = (place, side) -> Optional.empty();

    /** Which version of the file a location's line number refers to. */
    enum Side {
        CHANGE,
        BASE
    }

    Optional<String> url(Location place, Side side);
}
