# Untested: no container engine is part of the project's tests. In the unpacked archive:
#   docker build -f deploy/Dockerfile -t fcs-gateway .
#   docker run -p 8080:8080 -v "$PWD/config:/config:ro" fcs-gateway
FROM eclipse-temurin:17-jre
COPY . /opt/fcs-gateway
# Makes the class-data archive, which the user below could not write.
RUN /opt/fcs-gateway/bin/fcs-gateway search --help
USER nobody
EXPOSE 8080
ENTRYPOINT ["/opt/fcs-gateway/bin/fcs-gateway"]
CMD ["serve", "/config/gateway.yaml", "--host", "0.0.0.0", "--port", "8080"]
