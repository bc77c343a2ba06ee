/** Internal. Tables and charts, as CSV, SVG and one self-contained page. */
@NullMarked
package io.registor.tools.report;

import org.jspecify.annotations.NullMarked;
