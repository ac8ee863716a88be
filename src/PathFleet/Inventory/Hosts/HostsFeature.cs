using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Core.HostLists;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Inventory.Hosts;

internal static class HostsFeature
{
    private static readonly string[] ImportParameters = ["credential", "tag", "transport", "preview", "column", "sheet", "encoding"];

    public static void AddHosts(this IServiceCollection services)
    {
        services.AddSingleton<FindingsRefresh>();
        services.AddScoped<HostSelector>();
        services.AddScoped<HostMerger>();
        services.AddScoped<HostInventory>();
    }

    public static void MapHosts(this RouteGroupBuilder api)
    {
        api.MapGet("/tags", async ([AsParameters] Paging paging, HostInventory inventory, CancellationToken cancellationToken) =>
                paging.Slice(await inventory.ListTagsAsync(cancellationToken)))
            .WithTags("Hosts")
            .WithSummary("List the tags in use, with how many hosts have each");

        var routes = api.MapGroup("/hosts").WithTags("Hosts").NeedsRole(Role.Operator);

        routes.MapPost("", (NewHosts request, Actor actor, HostInventory inventory, CancellationToken cancellationToken) =>
                inventory.AddAsync(actor, request.Hosts, cancellationToken))
            .WithMetadata(new RequestSizeLimitAttribute(HostListLimits.MaxBytes))
            .WithSummary("Add hosts, or update those already there");

        routes.MapPost("/import", ImportAsync)
            .WithMetadata(new DisableRequestSizeLimitAttribute())
            .TakesAnyFile()
            .WithSummary("Import a host list: send the file's bytes, with any content type");

        routes.MapPatch("/{name}", async (string name, HostEdit edit, Actor actor, HostInventory inventory, CancellationToken cancellationToken) =>
            {
                await inventory.EditAsync(actor, name, edit, cancellationToken);
                return TypedResults.NoContent();
            })
            .WithSummary("Change the given fields of a host");

        routes.MapPost("/tag", async (TagRequest request, Actor actor, HostInventory inventory, CancellationToken cancellationToken) =>
                new HostCount(await inventory.TagAsync(actor, new HostSelection(request.Hosts, request.Tags, request.All), request.Add, request.Remove, cancellationToken)))
            .WithSummary("Add and remove tags on the selected hosts");

        routes.MapPost("/remove", async (HostSelection selection, Actor actor, HostInventory inventory, CancellationToken cancellationToken) =>
                new HostCount(await inventory.RemoveAsync(actor, selection, cancellationToken)))
            .WithSummary("Remove the selected hosts; their history is kept");

        routes.MapDelete("/{name}", async (string name, Actor actor, HostSelector selector, HostInventory inventory, CancellationToken cancellationToken) =>
            {
                var host = await selector.GetAsync(name, cancellationToken);
                await inventory.RemoveAsync(actor, new HostSelection([host.Name]), cancellationToken);
                return TypedResults.NoContent();
            })
            .WithSummary("Remove a host; its history is kept");
    }

    private static async Task<ImportReply> ImportAsync(
        HttpRequest request,
        [Description("For rows that name none.")] string? credential,
        [Description("Added to every host.")][FromQuery] string[]? tag,
        [Description("registry or cim, for rows that name none.")] string? transport,
        [Description("true to get the reply and store nothing.")] string? preview,
        [Description("The heading, or number from 1, of the column that holds the names.")] string? column,
        [Description("The workbook's sheet to read.")] string? sheet,
        [Description("For text that does not show its own: a name such as utf-8, or a code page such as 850.")] string? encoding,
        Actor actor,
        HostInventory inventory,
        CancellationToken cancellationToken)
    {
        // A misspelt preview must not import.
        if (request.Query.Keys.Except(ImportParameters, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            throw Refusal.BadInput($"Unknown parameter '{unknown}'. Use {string.Join(", ", ImportParameters)}.");
        }

        if (request.ContentLength > HostListLimits.MaxBytes)
        {
            throw Refusal.TooLarge(HostListLimits.TooManyBytes().Message);
        }

        var previewOnly = preview?.ToLowerInvariant() switch
        {
            null or "false" or "0" => false,
            "true" or "1" => true,
            "" => !request.QueryString.Value!.Contains("preview=", StringComparison.OrdinalIgnoreCase),
            _ => throw Refusal.BadInput("preview must be true or false."),
        };
        var options = new ImportOptions(credential, [.. (tag ?? []).SelectMany(TagName.Split)], EnumNames.ParseOptional<Transport>(transport, "transport"), previewOnly)
        {
            Column = column,
            Sheet = sheet,
            Encoding = encoding,
        };
        return await inventory.ImportAsync(actor, await UploadedFile.OpenAsync(request, cancellationToken), options, cancellationToken);
    }
}
