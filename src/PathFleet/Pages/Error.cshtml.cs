using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using PathFleet.Pages.Shared;
using PathFleet.Platform.Api;

namespace PathFleet.Pages;

[AllowAnonymous]
[IgnoreAntiforgeryToken]
internal sealed class ErrorModel : FleetPage
{
    public string Title => Response.StatusCode < 400 ? "Error" : ReasonPhrases.GetReasonPhrase(Response.StatusCode);

    public string Detail => HttpContext.Features.Get<IExceptionHandlerFeature>() is { } failure && ProblemReplies.Describe(failure.Error) is var (_, detail)
        ? detail
        : Response.StatusCode switch
        {
            StatusCodes.Status400BadRequest => "The form had expired or was incomplete. Go back, reload the page and try again.",
            StatusCodes.Status403Forbidden => "Your role does not allow this. An admin can change it.",
            StatusCodes.Status404NotFound => "There is no such page.",
            StatusCodes.Status429TooManyRequests => "There have been too many attempts from your address. Wait a minute and try again.",
            _ => "Something went wrong. The service's log has the details.",
        };
}
