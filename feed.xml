---
layout: null
sitemap: false
---
<?xml version="1.0" encoding="utf-8"?>
{%- comment -%}
Takes the place of jekyll-feed's main feed, with the same ids. That plugin drops whatever looks like a tag from a title.
{%- endcomment %}
<feed xmlns="http://www.w3.org/2005/Atom"{% if site.lang %} xml:lang="{{ site.lang | escape }}"{% endif %}>
<link href="{{ page.url | absolute_url | escape }}" rel="self" type="application/atom+xml" />
<link href="{{ '/' | absolute_url | escape }}" rel="alternate" type="text/html" />
<updated>{{ site.time | date_to_xmlschema }}</updated>
<id>{{ page.url | absolute_url | escape }}</id>
<title>{{ site.title | escape }}</title>
{%- if site.description %}
<subtitle>{{ site.description | escape }}</subtitle>
{%- endif %}
<author><name>{{ site.author.name | default: site.author | default: site.title | escape }}</name></author>
{%- assign posts = site.posts | where_exp: "post", "post.draft != true" %}
{%- assign limit = site.feed.posts_limit | default: 10 %}
{%- for post in posts limit: limit %}
{%- assign url = post.url | absolute_url | escape %}
<entry{% if post.lang %} xml:lang="{{ post.lang | escape }}"{% endif %}>
<title>{{ post.title | normalize_whitespace | escape }}</title>
<link href="{{ url }}" rel="alternate" type="text/html" />
<published>{{ post.date | date_to_xmlschema }}</published>
<updated>{{ post.last_modified_at | default: post.date | date_to_xmlschema }}</updated>
<id>{{ post.id | absolute_url | escape }}</id>
{%- assign writer = post.author | default: post.authors[0] %}
{%- if writer %}
{%- assign writer = site.data.authors[writer] | default: writer %}
<author><name>{{ writer.name | default: writer | escape }}</name></author>
{%- endif %}
{%- assign terms = post.categories | concat: post.tags %}
{%- for term in terms %}
<category term="{{ term | escape }}" />
{%- endfor %}
{%- capture summary %}{% include summary.html post=post %}{% endcapture %}
<summary type="html">{{ summary | strip | escape }}</summary>
{%- unless post.feed.excerpt_only or site.feed.excerpt_only %}
<content type="html" xml:base="{{ url }}"><![CDATA[{{ post.content | strip | replace: "]]>", "]]]]><![CDATA[>" }}]]></content>
{%- endunless %}
{%- assign image = post.image.path | default: post.image %}
{%- if image %}
<media:thumbnail xmlns:media="http://search.yahoo.com/mrss/" url="{{ image | absolute_url | escape }}" />
{%- endif %}
</entry>
{%- endfor %}
</feed>
