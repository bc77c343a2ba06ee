package io.registor.device;

import static io.registor.protocol.nvme.StatusException.require;

import io.registor.device.folder.FileView;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import org.jspecify.annotations.Nullable;

/** A view of files and its latest reply. Requests take time, so each has a thread of its own. */
final class ViewSlot {
  private final FileView view;
  private int sequence = -1;
  private @Nullable Request waiting;
  private byte[] reply = Request.NO_DATA;
  private Status outcome = Status.SUCCESS;

  ViewSlot(FileView view) {
    this.view = view;
  }

  /** A request that is repeated gets the same reply. */
  synchronized void ask(int number, Request request) throws StatusException {
    boolean repeated = number == sequence && number >= 0;
    require(repeated || (number == sequence + 1 && waiting == null), Status.SEQUENCE_ERROR);
    if (!repeated) {
      sequence = number;
      waiting = request;
      byte[] requests = request.data().clone();
      Thread.ofPlatform().daemon().name("registor-files").start(() -> answer(requests));
    } else if (waiting != null) {
      waiting.fail(Status.ABORTED);
      waiting = request;
    } else {
      complete(request);
    }
  }

  synchronized void read(int number, long offset, byte[] target) throws StatusException {
    require(number == sequence && waiting == null, Status.SEQUENCE_ERROR);
    require(offset <= reply.length - target.length, Status.INVALID_FIELD);
    System.arraycopy(reply, (int) offset, target, 0, target.length);
  }

  void close() {
    view.close();
    finish(Request.NO_DATA, Status.ABORTED);
  }

  private void answer(byte[] requests) {
    try {
      finish(view.answer(requests), Status.SUCCESS);
    } catch (StatusException e) {
      finish(Request.NO_DATA, e.status());
    } catch (RuntimeException | Error e) {
      synchronized (this) {
        if (waiting != null) {
          waiting.crash(e);
        }
      }
      finish(Request.NO_DATA, Status.INTERNAL_ERROR);
    }
  }

  private synchronized void finish(byte[] answered, Status status) {
    reply = answered;
    outcome = status;
    if (waiting != null) {
      complete(waiting);
    }
    waiting = null;
  }

  private void complete(Request request) {
    if (outcome == Status.SUCCESS) {
      request.succeed(reply.length);
    } else {
      request.fail(outcome);
    }
  }
}
