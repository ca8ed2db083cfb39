package admm.bench;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/** Actors on a ring that pass a round's messages and compute nothing. Arguments: agents, rounds and repeats. */
public final class BareRing {
    /** A thread per core, as admm has; Akka's default of eight is slower on two cores. */
    private static final Config SETTINGS = ConfigFactory.parseString("""
            akka.loglevel = OFF
            akka.actor.default-dispatcher { throughput = 16, fork-join-executor { parallelism-min = 1, parallelism-factor = 1 } }
            """);

    /** Round 0 starts a member. */
    private record Estimate(int round, double[] x) {}

    private static final class Member extends AbstractBehavior<Estimate> {
        private final List<ActorRef<Estimate>> ring;
        private final int index;
        private final int rounds;
        private final CountDownLatch done;
        private final int[] heard = {1, 0};
        private int round;

        Member(
                ActorContext<Estimate> context,
                List<ActorRef<Estimate>> ring,
                int index,
                int rounds,
                CountDownLatch done) {
            super(context);
            this.ring = ring;
            this.index = index;
            this.rounds = rounds;
            this.done = done;
        }

        @Override
        public Receive<Estimate> createReceive() {
            return newReceiveBuilder().onAnyMessage(this::hear).build();
        }

        private Behavior<Estimate> hear(Estimate estimate) {
            heard[estimate.round() % 2]++;
            while (heard[round % 2] == 2) {
                heard[round % 2] = 0;
                if (++round > rounds) {
                    done.countDown();
                    return Behaviors.stopped();
                }
                ring.get((index + 1) % ring.size()).tell(new Estimate(round, new double[] {index}));
                ring.get((index + ring.size() - 1) % ring.size()).tell(new Estimate(round, new double[] {index}));
            }
            return this;
        }
    }

    private BareRing() {}

    public static void main(String[] arguments) throws InterruptedException {
        int agents = Integer.parseInt(arguments[0]);
        int rounds = Integer.parseInt(arguments[1]);
        ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "ring", SETTINGS);
        for (int repeat = 0; repeat < Integer.parseInt(arguments[2]); repeat++) {
            CountDownLatch done = new CountDownLatch(agents);
            List<ActorRef<Estimate>> ring = new ArrayList<>();
            for (int agent = 0; agent < agents; agent++) {
                int index = agent;
                ring.add(system.systemActorOf(
                        Behaviors.<Estimate>setup(context -> new Member(context, ring, index, rounds, done)),
                        repeat + "-" + agent,
                        Props.empty()));
            }
            long start = System.nanoTime();
            ring.forEach(member -> member.tell(new Estimate(0, new double[0])));
            done.await();
            System.out.printf("{\"seconds\": %s}%n", (System.nanoTime() - start) / 1e9);
        }
        system.terminate();
    }
}
