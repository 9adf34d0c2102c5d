package dev.codeloop.shared.base.option;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A component that is given by its position on the command line, in the record's order. A list takes all the rest. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Positional {
    /** What stands for it in the help, such as RUN. */
    String label();

    /** The help for a person. Default: the component's {@code @Doc}, which is what an agent reads. */
    String help() default "";

    /** The value if it is left out, as it would be typed. The help names it. */
    String defaultValue() default "";
}
