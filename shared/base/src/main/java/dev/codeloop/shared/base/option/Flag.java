package dev.codeloop.shared.base.option;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** How a component is written as a flag, where that does not follow from its name and type. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Flag {
    /** Such as {@code --focus}. Default: the component's name, with dashes. */
    String name() default "";

    /** What stands for the value in the help. Default: N for a whole number, else the flag's name in capitals. */
    String label() default "";

    /** The help for a person. Default: the component's {@code @Doc}, which is what an agent reads. */
    String help() default "";

    /** The value if the flag is left out, as it would be typed. The help names it. */
    String defaultValue() default "";

    /** Whether a list also takes several values at once, as in {@code --host claude,codex}. */
    boolean commaSeparated() default false;

    PathLookup path() default PathLookup.NONE;

    /** Accepted, but left out of the help. */
    boolean hidden() default false;

    /** Whether hints and the reference list it after the other flags, instead of in the record's order. */
    boolean listedLast() default false;
}
