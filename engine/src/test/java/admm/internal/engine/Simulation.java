package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.core.BadInputException;
import admm.internal.engine.disk.SimulatedDisk;
import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.EndStore;
import admm.internal.engine.node.NodeRoles;
import admm.internal.protocol.Contribution;
import admm.internal.protocol.Ending;
import admm.internal.protocol.Envelope;
import admm.internal.protocol.Message;
import admm.internal.protocol.NodeStatus;
import admm.internal.protocol.Outbox;
import admm.internal.protocol.ToAgent;
import admm.internal.protocol.ToCheckpointer;
import admm.internal.protocol.ToCoordinator;
import admm.internal.protocol.ToCoordinator.Begin;
import admm.internal.protocol.ToCoordinator.Failed;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunEvent.NodesChanged;
import admm.internal.transport.Transport;
import admm.internal.transport.TransportEvent.Received;
import admm.internal.transport.membership.Host;
import admm.internal.transport.membership.Node;
import admm.internal.transport.wire.Attempt;
import admm.internal.transport.wire.Datagram;
import admm.internal.transport.wire.Packet.Addressed;
import admm.internal.transport.wire.PacketSerializer;
import java.io.NotSerializableException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * Runs the real nodes and roles on one thread and a virtual clock. A seed decides the order of all messages, and which
 * datagrams are lost, repeated or delayed, and when nodes crash or pause.
 */
final class Simulation {
    private static final long TICK_MILLIS = 50;
    private static final int MAX_STEPS = 20_000_000;

    private record InFlight(long dueMillis, long order, int from, int node, byte[] bytes) {}

    final List<Machine> machines = new ArrayList<>();
    final Trace trace = new Trace();

    /** The share of datagrams that is lost; as many are repeated, and as many are late. */
    double loss;

    /** The steps after which some node crashes or pauses. */
    final Set<Integer> faultSteps = new HashSet<>();

    /** What a test does at given times, which are multiples of a tick. */
    final Map<Long, Runnable> events = new HashMap<>();

    java.util.function.BiPredicate<Integer, Integer> cut = (from, to) -> false;
    int steps;
    long nowMillis;

    private final Random random;
    private final PacketSerializer serializer = new PacketSerializer();
    private final Queue<InFlight> network =
            new PriorityQueue<>(Comparator.comparingLong(InFlight::dueMillis).thenComparingLong(InFlight::order));
    private boolean crashInNextWrite;

    Simulation(List<Assignment> assignments, long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        assignments.forEach(assignment -> machines.add(new Machine(assignment)));
    }

    Trace run() {
        while (machines.stream().anyMatch(machine -> !machine.closed)) {
            if (++steps > MAX_STEPS) {
                throw new AssertionError("the run hangs");
            }
            if (faultSteps.contains(steps) && trace.finished == null) {
                injectFault();
            }
            List<Machine> busy = machines.stream()
                    .filter(machine -> machine.isAwake() && !machine.mailbox.isEmpty())
                    .toList();
            boolean due = !network.isEmpty() && network.peek().dueMillis() <= nowMillis;
            if (due && (busy.isEmpty() || random.nextBoolean())) {
                InFlight next = network.remove();
                Machine recipient = machines.get(next.node());
                recipient.survive(() -> recipient.receive(next.from(), next.bytes()));
            } else if (!busy.isEmpty() && random.nextInt(100) > 0) {
                Machine chosen = busy.get(random.nextInt(busy.size()));
                chosen.survive(chosen::step);
            } else {
                nowMillis += TICK_MILLIS;
                events.getOrDefault(nowMillis, () -> {}).run();
                machines.forEach(machine -> machine.survive(machine::tick));
            }
        }
        return trace;
    }

    private void injectFault() {
        Machine victim = machines.get(random.nextInt(machines.size()));
        switch (random.nextInt(6)) {
            case 0 -> machines.forEach(Machine::crash);
            case 1 -> victim.wakeMillis = nowMillis + 30_000;
            case 2 -> crashInNextWrite = true;
            default -> victim.crash();
        }
    }

    final class Machine implements Host, Transport, Outbox {
        final List<Envelope> mailbox = new ArrayList<>();
        final List<Integer> crashes = new ArrayList<>();
        MemoryStore store = new MemoryStore();
        long wakeMillis = random.nextInt(300);
        Assignment assignment;
        Ending ending;
        boolean closed;

        /** If set, starts a process with a run folder in place of the store. It gives null if nothing is left to do. */
        Supplier<FolderProcess> command;

        private FolderProcess process;
        private Node node;
        private SimulatedView view;
        private NodeRoles roles;
        private Attempt attempt;

        Machine(Assignment assignment) {
            this.assignment = assignment;
            store.aroundWrite = () -> {
                if (crashInNextWrite && random.nextBoolean()) {
                    crashInNextWrite = false;
                    throw new SimulatedDisk.Death();
                }
            };
        }

        boolean isAwake() {
            return node != null && !closed && wakeMillis <= nowMillis;
        }

        void crash() {
            crashes.add(steps);
            node = null;
            mailbox.clear();
            wakeMillis = nowMillis + random.nextInt(8_000);
        }

        void survive(Runnable action) {
            try {
                action.run();
            } catch (SimulatedDisk.Death death) {
                crash();
            }
        }

        private void start() {
            roles = null;
            if (command != null) {
                try {
                    process = command.get();
                } catch (BadInputException refused) {
                    process = null;
                    ending = Ending.of("A node", refused);
                }
                closed = process == null;
                if (closed) {
                    return;
                }
                assignment = process.assignment;
            }
            view = new SimulatedView(random);
            node = Node.of(assignment.membership(), this, this, random::nextLong);
            endStore().earlier().ifPresent(node::repeat);
        }

        private EndStore endStore() {
            return process == null ? EndStore.NONE : process.end;
        }

        void tick() {
            if (node == null && !closed && wakeMillis <= nowMillis) {
                start();
            }
            if (isAwake()) {
                watchOthers();
                node.flush();
                node.tick(TICK_MILLIS);
            }
        }

        private void watchOthers() {
            int self = assignment.membership().self();
            for (Machine other : machines) {
                int peer = other.assignment.membership().self();
                if (peer != self) {
                    boolean inReach = !cut.test(self, peer) && !cut.test(peer, self);
                    view.tick(
                            TICK_MILLIS,
                            peer,
                            inReach && other.isAwake() ? other.node : null,
                            inReach && other.closed,
                            node::receive);
                }
            }
        }

        void receive(int from, byte[] bytes) {
            try {
                if (isAwake()) {
                    Addressed packet = (Addressed) serializer.fromBinary(bytes, "");
                    node.receive(new Received(from, packet.datagram()));
                }
            } catch (NotSerializableException unreadable) {
                throw new AssertionError(unreadable);
            }
        }

        /**
         * Akka and the links keep the order of one sender's messages. Only the coordinator relies on that, for what it sends
         * after a setup, an amendment or the average that closes a leg.
         */
        private int firstOfItsSender(int drawn) {
            Envelope envelope = mailbox.get(drawn);
            Message later = envelope.message();
            boolean waits = later instanceof ToAgent
                    && !(later instanceof ToAgent.Partial
                            || later instanceof ToAgent.Average
                            || later instanceof ToAgent.TakeSnapshot
                            || later instanceof ToAgent.Restore);
            for (int place = 0; waits && place < drawn; place++) {
                Message earlier = mailbox.get(place).message();
                if ((earlier instanceof ToAgent.Setup
                                || earlier instanceof ToAgent.Amend
                                || earlier instanceof ToAgent.Average)
                        && mailbox.get(place).recipient() == envelope.recipient()) {
                    return place;
                }
            }
            return drawn;
        }

        void step() {
            Envelope envelope = mailbox.remove(firstOfItsSender(random.nextInt(mailbox.size())));
            try {
                if (envelope.message() instanceof ToAgent message) {
                    roles.agents().get(envelope.recipient()).receive(message, this);
                } else if (envelope.message() instanceof Contribution message) {
                    roles.heads().get(envelope.recipient()).receive(message, this);
                } else if (envelope.message() instanceof ToCheckpointer message) {
                    roles.checkpointer().receive(message, this);
                } else {
                    roles.coordinator().receive((ToCoordinator) envelope.message(), this);
                }
            } catch (BadInputException refused) {
                toCoordinator(new Failed(Ending.of("A role", refused)));
            }
            if (mailbox.isEmpty() || random.nextInt(4) == 0) {
                node.flush();
            }
        }

        @Override
        public void send(int recipient, Message message) {
            int destination = roles.layout().nodeOf(recipient, message);
            if (destination == roles.node()) {
                mailbox.add(new Envelope(recipient, message));
            } else {
                node.post(attempt, destination, new Envelope(recipient, message));
            }
        }

        @Override
        public void transmit(int destination, Datagram datagram) {
            byte[] bytes = serializer.toBinary(new Addressed("", "", 0, new byte[0], new byte[0], 0, 0, datagram));
            assertThat(bytes.length).as("a datagram fits Artery's frame").isLessThan(250_000);
            if (cut.test(assignment.membership().self(), destination) || random.nextDouble() < loss) {
                return;
            }
            do {
                long delay = random.nextDouble() < loss ? random.nextInt(random.nextInt(20) == 0 ? 20_000 : 500) : 0;
                network.add(new InFlight(
                        nowMillis + delay,
                        random.nextLong(),
                        assignment.membership().self(),
                        destination,
                        bytes));
            } while (random.nextDouble() < loss);
        }

        @Override
        public void begin(Attempt next, List<String> roster) {
            attempt = next;
            mailbox.clear();
            roles = assignment.roles(
                    roster, process == null ? store : process.checkpoints, this::hear, () -> nowMillis * 1_000_000);
            if (roles.coordinator() != null) {
                toCoordinator(new Begin());
            }
        }

        private void hear(RunEvent event) {
            trace.accept(event);
            if (process != null) {
                process.observer.accept(event);
            }
            if (event instanceof Finished finished) {
                node.conclude(finished.ending());
            }
        }

        @Override
        public void deliver(int from, Envelope envelope) {
            assertThat(roles.senders().allow(from, envelope)).isTrue();
            mailbox.add(envelope);
        }

        @Override
        public void report(List<NodeStatus> nodes) {
            trace.accept(new NodesChanged(nodes));
        }

        @Override
        public Ending conclude(Ending cause) {
            ending = endStore().keep(cause, roles != null);
            mailbox.clear();
            return ending;
        }

        @Override
        public void reportUnconfirmed(List<String> nodes) {
            endStore().noteUnconfirmed(nodes);
        }

        @Override
        public void close() {
            if (process != null) {
                process.exit(ending);
            }
            closed = true;
        }
    }
}
