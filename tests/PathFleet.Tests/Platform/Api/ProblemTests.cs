using System.Net;
using PathFleet.Harness;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Platform.Api;

[Trait("Runs", "once")]
public sealed class ProblemTests
{
    [Fact]
    public async Task Every_kind_of_bad_body_is_a_400_that_names_its_cause()
    {
        await using var service = await TestService.StartAsync();
        var admin = await service.ClientAsync();
        (string Body, string Cause)[] cases =
        [
            ("""{"name":"a","role":"viewer","rolle":"admin"}""", "Unknown field 'rolle'"),
            ("""{"name":"a"}""", "'role'"),
            ("""{"name":"a","role":"king"}""", "$.role"),
            ("""{"name":"a","role":3}""", "$.role"),
            ("""{"name":"a","role":"operator, approver"}""", "$.role"),
            ("""{"name":null,"role":"viewer"}""", "$.name"),
            ("""{"name":"a","role":"viewer","role":"admin"}""", "twice"),
            ("""{"name":"a",""", "not valid JSON"),
        ];

        foreach (var (body, cause) in cases)
        {
            var reply = await admin.SendAsync(HttpMethod.Post, "users", body);
            Assert.Equal((HttpStatusCode.BadRequest, "application/problem+json"), (reply.Status, reply.MediaType));
            Assert.Contains(cause, reply.Detail);
        }
    }

    [Fact]
    public async Task Refusals_are_problem_details_with_the_right_status()
    {
        await using var service = await TestService.StartAsync();
        var viewer = await service.ClientAsync(Role.Viewer);
        (ApiClient Client, string Path, HttpStatusCode Status)[] cases =
        [
            (new ApiClient(service.Address, null), "activity", HttpStatusCode.Unauthorized),
            (new ApiClient(service.Address, "pf_wrong"), "activity", HttpStatusCode.Unauthorized),
            (viewer, "users", HttpStatusCode.Forbidden),
            (viewer, "nothing-here", HttpStatusCode.NotFound),
            (viewer, "activity?limit=1001", HttpStatusCode.BadRequest),
            (viewer, "activity?offset=-1", HttpStatusCode.BadRequest),
            (viewer, "activity?limit=many", HttpStatusCode.BadRequest),
        ];

        foreach (var (client, path, status) in cases)
        {
            var reply = await client.SendAsync(HttpMethod.Get, path);
            Assert.Equal((path, status, "application/problem+json"), (path, reply.Status, reply.MediaType));
        }
    }
}
