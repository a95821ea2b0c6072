/*** raw
---
layout: post
title: No code
---
***/

/**
This post has prose alone.
*/
