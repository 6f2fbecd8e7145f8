package dev.tenkan;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Marks what is public only so that Tenkan's other packages can reach it. It is no part of the API,
 * and may change or go in any release.
 */
@Documented
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Internal {}
