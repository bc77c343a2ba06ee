/** Internal. The standard parts of NVMe 1.4: commands, completions, statuses and Identify. */
@NullMarked
package io.registor.protocol.nvme;

import org.jspecify.annotations.NullMarked;
