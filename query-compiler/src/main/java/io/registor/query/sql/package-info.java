/**
 * Internal. Compiles a query to a program for the drive and a plan for the host. Start at {@link
 * QueryCompiler}.
 */
@NullMarked
package io.registor.query.sql;

import org.jspecify.annotations.NullMarked;
