using System.Text.Json;
using System.Text.Json.Serialization;

namespace PathFleet.Platform.Api;

/// <summary>The JSON of the API, also used by the command line and webhooks.</summary>
internal static class ApiJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new JsonSerializerOptions(JsonSerializerDefaults.Web));

    /// <remarks>Nulls are written; mark a member that should be left out with <see cref="JsonIgnoreCondition.WhenWritingNull"/>.</remarks>
    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        // A typo or a repeated field must never widen a change.
        options.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
        options.AllowDuplicateProperties = false;
        options.RespectNullableAnnotations = true;
        options.RespectRequiredConstructorParameters = true;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.Converters.Add(new KebabEnumConverter());
        return options;
    }
}
