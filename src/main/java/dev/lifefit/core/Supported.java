package dev.lifefit.core;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a type that later versions keep working for callers. Every other public type is internal, and so is a method
 * that takes or gives one. Nothing here is meant to be extended or implemented outside lifefit.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Supported {
    /** The names of the supported members, with {@code new} for constructors; empty where all public ones are. */
    String value() default "";
}
