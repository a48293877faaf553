/**
 * What a command is made of. A {@link Command} states its {@link Option}s and fields once, in a {@link Declaration},
 * from which checking, help, completion and the reference page derive. It runs on an {@link Invocation}, and sees
 * neither syntax nor Truffle.
 */
@NullMarked
package org.cmalang.interpreter.command;

import org.jspecify.annotations.NullMarked;
