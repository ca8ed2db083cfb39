package admm.internal.coordinator.request;

import admm.internal.programs.iteration.Response;
import admm.internal.programs.prox.Barrier;
import java.util.List;

/** Has every agent tell how its program's prox step depends on its centre, which changes nothing in them. */
public interface Responder {
    Pending<List<Response>> responses(Barrier barrier);
}
