using PathFleet.Access.Roles;
using PathFleet.Core.HostLists;
using PathFleet.Storage.Access;

namespace PathFleet.Inventory.Diagnosis;

/// <param name="Write">Also write a scratch value under the backup key, read it back and remove it.</param>
internal sealed record ConnectionTestRequest(bool Write = false);

/// <param name="Port">Left out, it is the one that the fleet has for the host, or else the transport's own.</param>
internal sealed record CredentialTest(string Host, int? Port = null, Transport? Transport = null);

internal static class DiagnosisFeature
{
    public static void AddDiagnosis(this IServiceCollection services) => services.AddScoped<ConnectionTests>();

    public static void MapDiagnosis(this RouteGroupBuilder api)
    {
        api.MapPost(
                "/hosts/{name}/test",
                (string name, ConnectionTestRequest? request, Actor actor, ConnectionTests tests, CancellationToken cancellationToken) =>
                    tests.RunAsync(actor, name, request?.Write ?? false, cancellationToken))
            .NeedsRole(Role.Operator)
            .WithTags("Hosts")
            .WithSummary("Test each step of reaching a host; a step that fails names its remedy");

        api.MapPost(
                "/credentials/{name}/test",
                (string name, CredentialTest test, Actor actor, ConnectionTests tests, CancellationToken cancellationToken) =>
                    tests.TestCredentialAsync(actor, name, test, cancellationToken))
            .NeedsRole(Role.Admin)
            .WithTags("Credentials")
            .WithSummary("Try a credential on one host of its scope, which need not be in the fleet");
    }
}
