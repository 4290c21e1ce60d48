using System.Globalization;
using System.Text.Json;
using SmartFormat;
using SmartFormat.Extensions;
using SmartFormat.Utilities;

// Formats each [culture, format, number] of the input. An exception gives "!" and its message.
var formatter = Smart.CreateDefaultSmartFormat();
formatter.Settings.Localization.LocalizationProvider = new Keys();
formatter.AddExtensions(new LocalizationFormatter());
var results = JsonSerializer.Deserialize<string[][]>(Console.OpenStandardInput())!.Select(each =>
{
    var count = int.Parse(each[2]);
    var names = new[] { "Ann", "Bo", "Cy" };
    var data = new { Count = count, Names = names, Prices = new[] { 1, 2 }, IsNew = count == 1, User = new { Name = "Ann", Age = count } };
    try { return formatter.Format(new CultureInfo(each[0]), each[1], data, count); }
    catch (Exception error) { return "!" + error.Message; }
});
Console.Write(JsonSerializer.Serialize(results));

class Keys : ILocalizationProvider
{
    public string? GetString(string name) => $"<{name}>";
    public string? GetString(string name, string culture) => GetString(name);
    public string? GetString(string name, CultureInfo culture) => GetString(name);
}
