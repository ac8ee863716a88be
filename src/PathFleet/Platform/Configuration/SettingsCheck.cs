using System.ComponentModel.DataAnnotations;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Options;
using PathFleet.Platform.Startup;

namespace PathFleet.Platform.Configuration;

/// <summary>Finds every bad or misspelt setting at once, before anything is opened.</summary>
internal static partial class SettingsCheck
{
    public static void Run(IServiceProvider services)
    {
        var root = services.GetRequiredService<IConfiguration>().GetSection(Settings.Root);
        var sections = services.GetServices<SettingsSection>().ToList();
        var errors = root.GetChildren()
            .Where(child => !Same(child.Key, "DataFolder") && !sections.Any(section => Same(section.Name, child.Key)))
            .Select(child => $"{child.Path} is not a setting.")
            .Concat(sections.SelectMany(section => Errors(section, root.GetSection(section.Name), services)))
            .ToList();
        if (errors.Count > 0)
        {
            throw new StartupException($"Bad settings. {string.Join(" ", errors)}");
        }
    }

    private static List<string> Errors(SettingsSection section, IConfigurationSection given, IServiceProvider services)
    {
        var errors = given.GetChildren()
            .Where(child => !section.Type.GetProperties().Any(property => Same(property.Name, child.Key)))
            .Select(child => $"{child.Path} is not a setting.")
            .ToList();
        errors.AddRange(section.Type.GetProperties().Where(property => property.PropertyType == typeof(TimeSpan))
            .Select(property => given.GetSection(property.Name))
            .Where(time => time.Value is not null && !PlainTime().IsMatch(time.Value))
            .Select(time => $"{time.Path} must be a time written as hh:mm:ss, with hours below 24, or as d.hh:mm:ss."));
        try
        {
            var settings = section.Resolve(services);
            var results = new List<ValidationResult>();
            Validator.TryValidateObject(settings, new ValidationContext(settings), results, validateAllProperties: true);
            errors.AddRange(results.Select(result => $"{given.Path}: {result.ErrorMessage}"));
        }
        catch (OptionsValidationException invalid)
        {
            errors.AddRange(invalid.Failures.Select(failure => $"{given.Path}: {failure}"));
        }
        catch (InvalidOperationException unreadable)
        {
            errors.Add(unreadable.Message);
        }

        return errors;
    }

    // .NET would read both "30" and "30:00:00" as thirty days.
    [GeneratedRegex(@"^(\d+\.)?([01]?\d|2[0-3]):\d\d?:\d\d?(\.\d+)?$")]
    private static partial Regex PlainTime();

    private static bool Same(string left, string right) => left.Equals(right, StringComparison.OrdinalIgnoreCase);
}
