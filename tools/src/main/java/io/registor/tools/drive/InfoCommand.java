package io.registor.tools.drive;

import static java.util.Objects.requireNonNull;

import io.registor.device.ftl.Geometry;
import io.registor.device.store.Description;
import io.registor.device.store.StoredDrive;
import io.registor.protocol.nvme.Health;
import io.registor.protocol.nvme.Identify;
import io.registor.tools.manual.Examples;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.Output;
import io.registor.tools.search.JsonWriter;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code registor drive info}. */
@Command(name = "info", description = "Show a stored drive's size, write amplification and wear.")
@Examples(
    """
    # For people, and for programs
    registor drive info ../disk
    registor drive info --json ../disk
    """)
final class InfoCommand implements Callable<Integer> {
  private final Invocation invocation;
  private final Output out;

  @Parameters(paramLabel = "DIR", description = "The drive's folder.")
  private String name = "";

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  InfoCommand(Invocation invocation, Console console) {
    this.invocation = invocation;
    this.out = console.out();
  }

  @Override
  public Integer call() throws CommandException {
    try (StoredDrive drive = StoredDrive.open(invocation.folder().resolve(name), false)) {
      if (json) {
        printJson(drive.description(), drive.ftl().health());
      } else {
        printText(drive.description(), drive.ftl().health());
      }
    } catch (IOException e) {
      throw DriveCommand.failure(name, e);
    }
    return ExitStatus.SUCCESS;
  }

  private void printJson(Description description, Health health) {
    Geometry geometry = description.geometry();
    JsonWriter writer = new JsonWriter(out).beginObject();
    writer
        .name("format")
        .value(Description.VERSION)
        .name("uuid")
        .value(description.id().toString());
    writer
        .name("size_bytes")
        .value(geometry.capacityBytes())
        .name("block_bytes")
        .value(Identify.BLOCK_BYTES);
    writer
        .name("flash_bytes")
        .value(geometry.slots() * Identify.BLOCK_BYTES)
        .name("superblocks")
        .value(geometry.superblocks());
    health.figures().forEach((figure, value) -> writer.name(figure).literal(value.toString()));
    writer.endObject().endLine();
  }

  private void printText(Description description, Health health) {
    Geometry geometry = description.geometry();
    Health.Flash flash = requireNonNull(health.flash());
    Health.Wear wear = flash.wear();
    row("uuid", "%s", description.id());
    row("format", "%d", Description.VERSION);
    row(
        "size",
        "%s (%,d blocks of %d bytes)",
        Sizes.text(geometry.capacityBytes()),
        geometry.blocks(),
        Identify.BLOCK_BYTES);
    row(
        "flash",
        "%,d superblocks of %s (%.1f%% spare)",
        geometry.superblocks(),
        Sizes.text((long) geometry.superblockSlots() * Identify.BLOCK_BYTES),
        100.0 * geometry.slots() / geometry.blocks() - 100);
    row("mapped", "%s", Sizes.text(flash.bytesMapped()));
    row(
        "read by hosts",
        "%s in %,d commands",
        Sizes.text(health.bytesRead()),
        health.readCommands());
    row(
        "written by hosts",
        "%s in %,d commands",
        Sizes.text(health.bytesWritten()),
        health.writeCommands());
    row(
        "written to flash",
        "%s, of which %s moved",
        Sizes.text(flash.bytesWritten()),
        Sizes.text(flash.bytesMoved()));
    row("write amplification", "%.2f", health.writeAmplification());
    row(
        "wear",
        "%,d to %,d erases a superblock (%.2f%% of rated life)",
        wear.least(),
        wear.most(),
        100 * wear.lifeUsed());
    row("unmapped reads", "%,d blocks", flash.unmappedReads());
    row("power cycles", "%,d (%,d unsafe shutdowns)", flash.powerCycles(), flash.unsafeShutdowns());
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void row(String label, String format, Object... values) {
    out.line(
        String.format(Locale.ROOT, "%-21s%s", label, String.format(Locale.ROOT, format, values)));
  }
}
