# Any image with Java 17 or newer, bash and coreutils will do.
ARG BASE_IMAGE=eclipse-temurin:17-jre
FROM ${BASE_IMAGE}

# What `mvn package` has built. Jobs, data and keys are mounted, and never part of the image.
ARG PACKAGE=cli/target/home
COPY ${PACKAGE} /opt/admm

# One run proves the image, and leaves the class archive that shortens every node's start.
ENV ADMM_CACHE=/opt/admm/cache
RUN /opt/admm/bin/admm run /opt/admm/examples/overlapping-clusters.conf --jvms 2 --out /tmp/trial >/dev/null \
    && rm -r /tmp/trial \
    && find /opt/admm -type d -exec chmod 755 {} + \
    && install -d -o 10001 -g 10001 /work /work/runs

USER 10001:10001
WORKDIR /work
ENTRYPOINT ["/opt/admm/lib/container.sh"]
