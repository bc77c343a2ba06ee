/**
 * Internal. The only package that uses the Vector API. It is loaded by name, and only where it
 * pays.
 */
@NullMarked
package io.registor.engine.kernel.vector;

import org.jspecify.annotations.NullMarked;
