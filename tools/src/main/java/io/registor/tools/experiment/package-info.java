/**
 * Internal. {@code registor experiment}: the paper's results on our model, and users' own sweeps.
 */
@NullMarked
package io.registor.tools.experiment;

import org.jspecify.annotations.NullMarked;
