using System.Net;
using System.Text.Json.Nodes;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Operations.Reference;

[Trait("Runs", "once")]
public sealed class OpenApiTests(OpenApiTests.Served served) : IClassFixture<OpenApiTests.Served>
{
    private const string Rewrite = "PATHFLEET_REWRITE_OPENAPI";

    private IEnumerable<JsonNode> Operations => served.Document["paths"]!.AsObject().SelectMany(path => path.Value!.AsObject()).Select(operation => operation.Value!);

    [Fact]
    public async Task The_committed_document_is_the_one_that_is_served()
    {
        var file = Checkout.PathOf("docs/openapi.json");
        if (Environment.GetEnvironmentVariable(Rewrite) == "1")
        {
            await File.WriteAllTextAsync(file, served.Text.ReplaceLineEndings("\n") + "\n", TestContext.Current.CancellationToken);
        }

        Assert.True(
            JsonNode.DeepEquals(served.Document, JsonNode.Parse(await File.ReadAllTextAsync(file, TestContext.Current.CancellationToken))),
            $"The API differs from docs/openapi.json. If that is meant, run: {Rewrite}=1 dotnet test tests/PathFleet.Tests --filter OpenApiTests");
    }

    [Fact]
    public void Every_route_has_an_id_of_its_own_a_summary_and_a_described_reply()
    {
        Assert.Distinct(Operations.Select(operation => $"{operation["operationId"]}"));
        Assert.Empty(Operations.Where(operation => operation["summary"] is null || operation["responses"]!.AsObject().Any(IsBlank)).Select(operation => $"{operation["operationId"]}"));

        static bool IsBlank(KeyValuePair<string, JsonNode?> reply) => reply.Key is not ("default" or "204") && reply.Value!["content"] is null;
    }

    [Fact]
    public void Enums_roles_tokens_and_errors_are_described_as_they_are()
    {
        var (components, import) = (served.Document["components"]!, served.Document["paths"]!["/api/v1/hosts/import"]!["post"]!);

        Assert.Equal("""["password","keytab","ticket-cache"]""", components["schemas"]!["CredentialSummary"]!["properties"]!["kind"]!["enum"]!.ToJsonString());
        Assert.Equal("bearer", $"{components["securitySchemes"]![served.Document["security"]![0]!.AsObject().Single().Key]!["scheme"]}");
        Assert.NotNull(components["responses"]!["Problem"]!["content"]!["application/problem+json"]);
        Assert.Equal(("operator", "#/components/responses/Problem"), ($"{import["x-role"]}", $"{import["responses"]!["default"]!["$ref"]}"));
    }

    [Fact]
    public void A_field_that_is_left_out_when_null_is_not_called_required()
    {
        var required = served.Document["components"]!["schemas"]!["HostSummary"]!["required"]!.AsArray().Select(name => $"{name}").ToList();

        Assert.Contains("name", required);
        Assert.DoesNotContain("error", required);
    }

    [Fact]
    public async Task An_optional_body_can_be_left_out_as_PowerShell_leaves_it_out()
    {
        var api = await served.Service.ClientAsync();

        Assert.Equal(HttpStatusCode.NotFound, (await api.SendAsync(HttpMethod.Post, "changes/1/apply", new FormUrlEncodedContent([]))).Status);
        Assert.Equal(HttpStatusCode.BadRequest, (await api.SendAsync(HttpMethod.Post, "scans", new FormUrlEncodedContent([]))).Status);
    }

    [Fact]
    public async Task The_reference_page_lists_every_route_with_its_fields()
    {
        using var browser = new FormClient(served.Service.Address);
        await browser.GetAsync((await served.Service.SignInLinkAsync(Role.Viewer)).PathAndQuery);

        var (all, found) = (await browser.GetAsync("/api-docs"), await browser.GetAsync("/api-docs?q=post+credentials"));

        Assert.All(Operations, operation => Assert.Contains($"id=\"{operation["operationId"]}\"", all.Html, StringComparison.Ordinal));
        Assert.Contains("password | keytab | ticket-cache", found.Text, StringComparison.Ordinal);
        Assert.DoesNotContain("/api/v1/scans", found.Text, StringComparison.Ordinal);
    }

    public sealed class Served : IAsyncLifetime
    {
        internal TestService Service { get; private set; } = null!;

        internal string Text { get; private set; } = "";

        internal JsonNode Document => field ??= JsonNode.Parse(Text)!;

        public async ValueTask InitializeAsync()
        {
            Service = await TestService.StartAsync();
            Text = (await new ApiClient(Service.Address, null).SendAsync(HttpMethod.Get, "/openapi/v1.json")).Text;
        }

        public ValueTask DisposeAsync() => Service.DisposeAsync();
    }
}
