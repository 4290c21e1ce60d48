using System.ComponentModel.DataAnnotations;
using System.Globalization;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Localization;
using Microsoft.Extensions.Localization;

namespace Shop;

/// <summary>What the test adds to the example: the other ways to look a text up.</summary>
public static class Extras
{
    public static void AddExtras(this IServiceCollection services)
    {
        services.AddRazorPages();
        services.AddRazorComponents().AddInteractiveServerComponents();
    }

    public static void MapExtras(this WebApplication app)
    {
        // The keys are computed, so only the look-up can tell them.
        app.MapGet("/texts", (string[] key, string? name, IStringLocalizer<SharedResource> texts) =>
        {
            if (name is not null) CultureInfo.CurrentUICulture = new CultureInfo(name);
            return key.Select(each => texts[each, 1234.5].Value).ToList();
        });
        app.MapGet("/identity", (IdentityErrorDescriber errors) =>
            typeof(IdentityErrorDescriber).GetMethods().Where(method => method.ReturnType == typeof(IdentityError)).Select(method =>
            {
                var values = method.GetParameters().Select(each => each.ParameterType == typeof(int) ? (object)8 : "ann").ToArray();
                return new[] { method.Invoke(errors, values), method.Invoke(new IdentityErrorDescriber(), values) };
            }).ToList());
        app.UseAntiforgery();
        app.MapRazorPages();
        app.MapRazorComponents<Components.Counter>().AddInteractiveServerRenderMode();
    }
}

public class Order
{
    [Required] public string? Street { get; set; }
    [StringLength(5, MinimumLength = 2)] public string? Code { get; set; }
    [Range(1, 9, MinimumIsExclusive = true)] public int Amount { get; set; }
    [EmailAddress] public string? Mail { get; set; }
    [Compare(nameof(Mail))] public string? Again { get; set; }
}

public class OrderController(IHtmlLocalizer<OrderController> html) : Controller
{
    public IActionResult Index(Order order) =>
        Json(ModelState.Values.SelectMany(field => field.Errors).Select(error => error.ErrorMessage).Order());

    public IActionResult Note()
    {
        using var writer = new StringWriter();
        html["<b>Fish & chips</b> for {0}", "<Ann>"].WriteTo(writer, System.Text.Encodings.Web.HtmlEncoder.Default);
        return Content(writer.ToString());
    }
}
