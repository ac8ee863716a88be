using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using PathFleet.Access.Roles;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Shared;

/// <summary>What every page shares: who is asking, and showing a refusal beside the form that caused it.</summary>
internal abstract class FleetPage : PageModel
{
    public Actor Actor => Actor.From(User) ?? throw new InvalidOperationException("Nobody is signed in on this page.");

    /// <summary>Why the last action was turned down.</summary>
    public string? Problem { get; private set; }

    /// <summary>The rows that the pager asks for.</summary>
    public Paging Paging => Request.PageOfRows();

    public bool Can(Role role) => Actor.Is(role);

    /// <summary>Shows a sentence on the page that comes after the redirect.</summary>
    protected void Notify(string notice) => TempData["Notice"] = notice;

    /// <summary>Starts a read that the rest of the page does not depend on, with a connection of its own, since SQLite's calls block.</summary>
    protected Task<T> BesideAsync<TService, T>(Func<TService, Task<T>> read)
        where TService : notnull
    {
        var scopes = HttpContext.RequestServices.GetRequiredService<IServiceScopeFactory>();
        return Task.Run(async () =>
        {
            await using var scope = scopes.CreateAsyncScope();
            return await read(scope.ServiceProvider.GetRequiredService<TService>());
        });
    }

    /// <summary>Runs the action; if it is refused, shows the same page again with the reason and what was typed.</summary>
    /// <param name="load">Loads what the page shows.</param>
    protected async Task<IActionResult> AttemptAsync(Func<Task<IActionResult>> action, Func<Task>? load = null)
    {
        try
        {
            // A field that did not parse has bound as its default, which is not what was asked for.
            return ModelState.FirstOrDefault(field => field.Value is { Errors.Count: > 0 } && !string.IsNullOrWhiteSpace(field.Value.AttemptedValue)) is { Value: not null } unread
                ? throw Refusal.BadInput($"'{unread.Value.AttemptedValue}' is not a valid value for {unread.Key}.")
                : await action();
        }
        catch (Exception exception) when (ProblemReplies.Describe(exception) is var (status, detail))
        {
            (Problem, Response.StatusCode) = (detail, status);
            await (load?.Invoke() ?? Task.CompletedTask);
            return Page();
        }
    }
}
