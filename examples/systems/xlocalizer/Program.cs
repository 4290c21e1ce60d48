using System.Globalization;
using XLocalizer;
using XLocalizer.Xml;

var builder = WebApplication.CreateBuilder(args);
builder.Services.Configure<RequestLocalizationOptions>(options =>
{
    var cultures = new[] { new CultureInfo("en"), new CultureInfo("de"), new CultureInfo("tr"), new CultureInfo("pl") };
    options.SupportedCultures = cultures;
    options.SupportedUICultures = cultures;
});
builder.Services.AddSingleton<IXResourceProvider, XmlResourceProvider>();
builder.Services.AddRazorPages()
    .AddXLocalizer<LocSource>(options => builder.Configuration.GetSection("XLocalizerOptions").Bind(options));

var app = builder.Build();
app.UseRequestLocalization();
app.MapRazorPages();
app.Run();

public class LocSource;
