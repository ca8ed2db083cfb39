package admm.bench;

import akka.actor.AbstractActor;
import akka.actor.ActorRef;
import akka.actor.ActorSystem;
import akka.actor.Props;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;

/**
 * Bounces one small batch between two JVMs, over Artery's TCP on loopback.
 *
 * <p>With no argument it prints its address, and echoes until its input closes. With that address, the round trips and
 * the repeats, it times them.
 */
public final class PingPong {
    /** About two envelopes of one number each, which is what crosses between the halves of a ring in a round. */
    private static final int BATCH_BYTES = 128;

    private static final Config SETTINGS = ConfigFactory.parseString("""
            akka { loglevel = OFF, stdout-loglevel = OFF, daemonic = on, logger-startup-timeout = 60s, actor.provider = remote }
            akka.remote.artery { transport = tcp, canonical { hostname = "127.0.0.1", port = 0 }, bind.bind-timeout = 60s }
            """);

    private static final class Echo extends AbstractActor {
        private final CountDownLatch trips;

        Echo(CountDownLatch trips) {
            this.trips = trips;
        }

        @Override
        public Receive createReceive() {
            return receiveBuilder()
                    .match(byte[].class, batch -> {
                        trips.countDown();
                        if (trips.getCount() > 0) {
                            getSender().tell(batch, getSelf());
                        }
                    })
                    .build();
        }
    }

    private PingPong() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        ActorSystem system = ActorSystem.create("bounce", SETTINGS);
        if (arguments.length == 0) {
            system.actorOf(Props.create(Echo.class, () -> new Echo(new CountDownLatch(Integer.MAX_VALUE))), "echo");
            System.out.println(
                    ((akka.actor.ExtendedActorSystem) system).provider().getDefaultAddress() + "/user/echo");
            System.in.transferTo(OutputStream.nullOutputStream());
            return;
        }
        ActorRef far = system.actorSelection(arguments[0])
                .resolveOne(Duration.ofMinutes(1))
                .toCompletableFuture()
                .join();
        for (int repeat = 0; repeat < Integer.parseInt(arguments[2]); repeat++) {
            CountDownLatch trips = new CountDownLatch(Integer.parseInt(arguments[1]));
            ActorRef near = system.actorOf(Props.create(Echo.class, () -> new Echo(trips)));
            long start = System.nanoTime();
            far.tell(new byte[BATCH_BYTES], near);
            trips.await();
            System.out.printf("{\"seconds\": %s}%n", (System.nanoTime() - start) / 1e9);
        }
    }
}
