package admm.internal.transport.actor;

import admm.internal.protocol.Ending;
import admm.internal.transport.membership.Node;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The actor around a {@link Node}. It is the user guardian, and the roles are its children. */
public final class Gateway {

    private static final Logger LOG = LoggerFactory.getLogger(Gateway.class);
    private static final Duration TICK = Duration.ofMillis(50);

    /** A longer gap between ticks means that this process was paused, which must not count towards a wait. */
    private static final long LONGEST_TICK_MILLIS = 1_000;

    private final ActorRef<Input> self;
    private final Node node;
    private long lastTickMillis = nowMillis();
    private boolean flushIsDue;

    private Gateway(ActorRef<Input> self, Node node) {
        this.self = self;
        this.node = node;
    }

    public static Behavior<Input> create() {
        return Behaviors.receive((context, first) -> {
            if (!(first instanceof Input.Open open)) {
                return Behaviors.same();
            }
            Gateway gateway = new Gateway(context.getSelf(), open.node().apply(context));
            gateway.guard(new Input.Tick());
            return Behaviors.withTimers(timers -> {
                timers.startTimerWithFixedDelay(new Input.Tick(), TICK);
                return Behaviors.receiveMessage(gateway::guard);
            });
        });
    }

    private Behavior<Input> guard(Input input) {
        try {
            handle(input);
        } catch (Throwable thrown) {
            LOG.debug("The gateway threw", thrown);
            node.conclude(Ending.of("Node " + node.membership.ownName(), thrown));
        }
        return Behaviors.same();
    }

    private void handle(Input input) {
        if (input instanceof Input.Post post) {
            node.post(post.attempt(), post.node(), post.envelope());
            // The flush queues behind the posts that are already waiting, so a burst becomes one batch.
            if (!flushIsDue) {
                flushIsDue = true;
                self.tell(new Input.Flush());
            }
        } else if (input instanceof Input.Flush) {
            flushIsDue = false;
            node.flush();
        } else if (input instanceof Input.Heard heard) {
            node.receive(heard.event());
        } else if (input instanceof Input.Tick) {
            long now = nowMillis();
            long elapsed = Math.min(LONGEST_TICK_MILLIS, now - lastTickMillis);
            lastTickMillis = now;
            node.tick(elapsed);
        } else if (input instanceof Input.Conclude conclude) {
            node.conclude(conclude.ending());
        }
    }

    private static long nowMillis() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }
}
