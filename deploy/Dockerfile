# From the repository's root: docker build -f deploy/Dockerfile -t pathfleet .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/PathFleet --configuration Release --output /app -p:PublishReadyToRun=true

FROM mcr.microsoft.com/dotnet/aspnet:10.0
# The library is for Kerberos, and tzdata for schedules and windows.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends libgssapi-krb5-2 tzdata \
    && rm -rf /var/lib/apt/lists/* \
    && install --directory --owner "$APP_UID" --mode 700 /data
COPY --from=build /app /app
ENV PATH="/app:$PATH" ASPNETCORE_URLS=http://+:8080 PathFleet__DataFolder=/data
USER $APP_UID
VOLUME /data
EXPOSE 8080
# It finds the service on whichever scheme and port the settings give it.
HEALTHCHECK --interval=30s --timeout=10s --start-period=60s CMD ["pathfleet", "ready"]
ENTRYPOINT ["pathfleet"]
CMD ["serve"]
